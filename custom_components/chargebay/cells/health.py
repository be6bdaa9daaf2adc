"""What a cell's charges say of it."""

from dataclasses import dataclass
from statistics import median

from .library import Cell

_RECENT = 3  # charges, so that one odd charge does not decide an estimate
_FADED_SHARE = 0.7  # as in the bridge: the usual 80%, less the error of the estimate


@dataclass(frozen=True, slots=True)
class Health:
    """An estimate is None until a charge supports it."""

    charge_count: int
    last_charged_at: str | None
    estimated_capacity_mah: int | None
    capacity_percent: int | None
    resistance_mohm: int | None
    warnings: list[str]


def assess(cell: Cell) -> Health:
    """Return a cell's health. Only a charge that ran to its end can give a capacity."""
    charges = cell.charges
    capacities = [
        c["capacity_mah"] for c in charges if c["outcome"] == "complete" and c["capacity_mah"]
    ]
    resistances = [c["resistance_mohm"] for c in charges if c["resistance_mohm"] is not None]
    capacity_mah, rated_mah = _middle(capacities[:_RECENT]), cell.capacity_mah
    percent = round(100 * capacity_mah / rated_mah) if capacity_mah and rated_mah else None

    seen = {warning for charge in charges[:_RECENT] for warning in charge["warnings"]}
    warnings = [warning for warning in ("heating", "self_discharge") if warning in seen]
    # Judged here and not by the bridge, so that correcting the rating corrects the warning.
    when_new_mah = rated_mah or _middle(capacities[_RECENT:][-_RECENT:])
    if capacity_mah and when_new_mah and capacity_mah < _FADED_SHARE * when_new_mah:
        warnings.append("faded")

    return Health(
        charge_count=len(charges),
        last_charged_at=charges[0]["ended_at"] if charges else None,
        estimated_capacity_mah=capacity_mah,
        capacity_percent=percent,
        resistance_mohm=_middle(resistances[:_RECENT]),
        warnings=warnings,
    )


def _middle(values: list[float]) -> int | None:
    return round(median(values)) if values else None

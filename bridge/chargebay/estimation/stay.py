"""What has been found out about one cell since it went into the bay."""

from dataclasses import asdict, dataclass, field
from typing import Any, Self

from chargebay.charges.charge import Charge
from chargebay.estimation.resistance import Resistance
from chargebay.status import CellWarning, Event, EventType

_FADED_SHARE = 0.7  # the usual end of life at 80%, less the estimate's error
_REST_BAND_PERCENT = 15
_NEARLY_FULL_PERCENT = 99


@dataclass(slots=True)
class Stay:
    """Each figure changes only for good reason, because Home Assistant records every change."""

    percent: int | None = None
    capacity_mah: float | None = None
    resistance: Resistance | None = None
    warnings: list[CellWarning] = field(default_factory=list)
    announced: list[CellWarning] = field(default_factory=list)

    @classmethod
    def from_memory(cls, memory: dict[str, Any]) -> Self:
        return cls(
            memory["percent"],
            memory["capacity_mah"],
            memory["resistance"] and Resistance(*memory["resistance"]),
            [CellWarning(word) for word in memory["warnings"]],
            [CellWarning(word) for word in memory["announced"]],
        )

    def memory(self) -> dict[str, Any]:
        return asdict(self)

    def charged_to(self, share: float) -> None:
        """Take a charge's estimate, which never lowers the percentage."""
        self.percent = max(min(int(100 * share), _NEARLY_FULL_PERCENT), self.percent or 0)

    def rests_at(self, share: float) -> None:
        """Take the rough estimate from a resting voltage."""
        percent = min(round(100 * share), _NEARLY_FULL_PERCENT)
        if self.percent is None or abs(percent - self.percent) > _REST_BAND_PERCENT:
            self.percent = percent

    def measured(self, resistance: Resistance) -> None:
        """Take a resistance, if it is the first or much more exact."""
        if not self.resistance or resistance.error < self.resistance.error / 2:
            self.resistance = resistance

    def warn(self, warning: CellWarning, reason: str | None, charge: Charge | None) -> list[Event]:
        """Note a warning if there is a reason for it, and return its event the first time."""
        if not reason:
            return []
        for warnings in (self.warnings, charge.warnings if charge else []):
            if warning not in warnings:
                warnings.append(warning)
        if warning in self.announced:
            return []
        self.announced.append(warning)
        return [Event(EventType.WARNING, warning=warning, reason=reason)]

    def judge_capacity(self, rated_mah: float | None, charge: Charge | None) -> list[Event]:
        """Warn of a faded cell, or take that back if the user has corrected its rating."""
        if not (self.capacity_mah and rated_mah):
            return []
        if (share := self.capacity_mah / rated_mah) < _FADED_SHARE:
            reason = (
                f"The cell holds about {self.capacity_mah:.0f} mAh, {share:.0%} of its rated "
                f"{rated_mah:.0f} mAh."
            )
            return self.warn(
                CellWarning.FADED, reason, charge if charge and charge.capacity_mah else None
            )
        for warnings in (self.warnings, charge.warnings if charge else []):
            if CellWarning.FADED in warnings:
                warnings.remove(CellWarning.FADED)
        return []

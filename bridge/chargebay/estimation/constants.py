"""The model's fitted constants. `benchmarks/curves.py` refits them, leaving each source out."""

from typing import NamedTuple


class Constants(NamedTuple):
    """What measured charges have in common."""

    polarisation_1c_mv: float = 140.0  # a usual cell's voltage above rest, at a current of 1C
    misfit_mv: float = 8.0  # how far a cell strays from its family's curve over a whole charge
    taper_stretch: float = 1.0  # a taper's duration, over that of an exponential of equal charge
    taper_slowing: float = 0.15  # growth of ln(time constant) as the current falls by a factor e


FITTED = Constants()

"""The model's fitted constants. `benchmarks/curves.py` refits them, leaving each source out."""

from typing import NamedTuple


class Constants(NamedTuple):
    """What measured charges have in common. A spread is a standard deviation."""

    polarisation_1c_mv: float = 110.0  # a usual cell's voltage above rest, at a current of 1C
    polarisation_spread: float = 0.5  # of its logarithm
    c_rate_spread: float = 0.6  # of the logarithm, for a cell of unknown size
    start_spread: float = 0.35  # of the state of charge in which cells are put on charge
    misfit_mv: float = 10.0  # how far a cell strays from its family's curve
    recency: float = 0.5  # the weight of the latest slope, against that of the whole charge
    taper_stretch: float = 1.0  # a taper's duration, over that of an exponential of equal charge
    taper_slowing: float = 1.1  # growth of its time constant while the current falls by a factor e
    taper_trust_fall: float = 0.6  # the fall in ln(current) at which its own rate counts for half
    whole_misfit_mv: float = 5.0  # `misfit_mv` for a capacity, where the whole charge is in view
    start_polarisation: float = 1.3  # at the start of a charge, over that of the rest


FITTED = Constants()

"""Holds a bay's pins against the chip model. A rule says only what the bay's state can show."""

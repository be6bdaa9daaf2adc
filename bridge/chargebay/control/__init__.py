"""Charge control through CE: what the bridge wants of a bay, and why. No I/O, no clock."""

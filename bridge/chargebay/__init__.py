"""Turns 4056-class lithium charger modules into a Home Assistant device."""

__version__ = "0.1.0"

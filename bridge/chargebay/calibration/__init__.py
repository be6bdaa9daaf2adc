"""Turns multimeter readings into the corrections of a bay."""

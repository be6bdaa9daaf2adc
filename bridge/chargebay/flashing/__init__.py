"""Compiles the sketch and writes it to an Arduino."""

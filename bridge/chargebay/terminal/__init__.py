"""Sinks that write to the terminal."""

"""Installs what the demo and the tests need. It runs first, so it has only the standard library."""

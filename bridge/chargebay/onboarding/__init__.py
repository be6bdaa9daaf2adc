"""Writes a first configuration, from what the board shows and what the user can read off a part."""

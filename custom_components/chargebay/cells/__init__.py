"""The cell library: named cells, the bays that hold them, their charges and their health."""

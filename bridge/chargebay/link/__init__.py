"""The serial link: bytes, then lines, then frames on a continuous time line."""

"""Tells how a text file was saved, from its first bytes."""

import codecs

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def detect_encoding(start: bytes) -> tuple[str, bytes]:
    """Return the codec's name, and the byte-order mark that `start` begins with, if any."""
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return codec, mark
    # Without a mark, mostly ASCII text in UTF-16 has a zero in every other byte.
    sample = start[:4096]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < max(even, odd) / 8:
        return ("utf-16-be" if even > odd else "utf-16-le"), b""
    return "utf-8", b""

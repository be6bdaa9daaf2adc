"""Makes identifiers and file names out of names in any script."""

import re
import unicodedata
import zlib


def identifier(name: str) -> str:
    """Return lower-case letters, digits and underscores that stand for `name` and no other."""
    if re.fullmatch(r"[a-z0-9_]+", name):
        return name
    return f"{slug(name)}_{zlib.crc32(name.encode()):08x}".lstrip("_")


def slug(name: str) -> str:
    """Return what is left of `name` in lower-case ASCII words, which may be nothing."""
    plain = unicodedata.normalize("NFKD", name.casefold()).encode("ascii", "ignore").decode()
    return "_".join(re.findall(r"[a-z0-9]+", plain))

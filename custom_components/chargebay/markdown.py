"""Dialogs render their text as Markdown, placeholders included."""

import re

# The dot, colon and at sign would make links of addresses.
_MARKUP = re.compile(r"[\\`*_{}\[\]()<>#+\-.:@!|~&]")


def as_text(text: str) -> str:
    """Return Markdown that shows `text` as it is, on one line."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))

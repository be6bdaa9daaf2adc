"""Checks and parses one serial line, and encodes the commands."""

from binascii import crc_hqx

from chargebay.link.messages import Answer, Complaint, Frame, Hello, Message

MAX_LINE_BYTES = 512

_START = b"CB1 "
_CRC_SEED = 0xFFFF
_MOST_MV = 100_000
# In the order of Frame's fields.
_RANGES = {
    b"seq": range(2**16),
    b"ms": range(2**32),
    b"bay": range(1, 17),
    b"bat": range(-_MOST_MV, _MOST_MV),
    b"vcc": range(-_MOST_MV, _MOST_MV),
    b"prog": range(-_MOST_MV, _MOST_MV),
    b"temp": range(-_MOST_MV, _MOST_MV),
    b"chrg": range(101),
    b"stdby": range(101),
    b"blinks": range(2**16),
    b"ce": range(2),
}
_SLOTS = {key: (index, allowed) for index, (key, allowed) in enumerate(_RANGES.items())}
_REQUIRED = 4


class DamagedLineError(ValueError):
    """The line is cut short, fails its checksum, or holds an impossible value."""


def encode_line(fields: str) -> bytes:
    """Return a whole line for the text between `CB1` and the checksum."""
    body = _START + fields.encode("ascii")
    return b"%s*%04X\n" % (body, crc_hqx(body, _CRC_SEED))


def parse_line(line: bytes) -> Message | None:
    """Return what the line says, or None if it is of an unknown kind.

    Text around the checksummed part is passed over: a terminal's timestamp, or the first half of
    a line that a reset cut off.
    """
    start, end = line.find(_START), line.rfind(b"*")
    if not 0 <= start < end or len(line) > MAX_LINE_BYTES:
        raise DamagedLineError
    body = line[start:end]
    if line[end + 1 : end + 5].upper() != b"%04X" % crc_hqx(body, _CRC_SEED):
        return parse_line(line[start + 1 :])
    words = body.split()[1:]
    try:
        return _frame(words) if b"=" in words[0] else _other(words)
    except (ValueError, LookupError):
        raise DamagedLineError from None


def _frame(words: list[bytes]) -> Frame:
    values: list[int | None] = [None] * len(_SLOTS)
    for word in words:
        key, _, digits = word.partition(b"=")
        if key in _SLOTS:
            index, allowed = _SLOTS[key]
            values[index] = value = int(digits)
            if value not in allowed:
                raise DamagedLineError
    if None in values[:_REQUIRED]:
        raise DamagedLineError
    return Frame._make(values)


def _other(words: list[bytes]) -> Message | None:
    kind = words[0]
    texts = (word.decode("ascii", "replace").partition("=") for word in words[1:])
    fields = {key: value[:40] for key, _, value in texts if value and value.isprintable()}
    if kind == b"hello":
        bays = fields.get("bays", "")
        board_id = fields.get("id", "").upper() or None
        return Hello(board_id, fields.get("fw"), int(bays) if bays.isdigit() else None)
    if kind == b"error":
        return Complaint(fields.get("code", "unspecified"))
    if kind == b"ack":
        return Answer(int(fields["tag"]))
    if kind == b"nak":
        return Answer(int(fields["tag"]), fields.get("why", "refused"))
    return None

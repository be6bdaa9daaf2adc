"""Builds and loads the C half of the harness."""

import ctypes
import subprocess
import tempfile
from functools import cache, partial
from pathlib import Path

_RESULTS = {
    "new": ctypes.c_void_p,
    "eeprom": ctypes.c_void_p,
    "data": ctypes.c_void_p,
    "pin_high": ctypes.c_bool,
    "ads_holds_sda": ctypes.c_bool,
}


@cache
def _library():
    sources = sorted(Path(__file__).parent.glob("*.c"))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "harness.so")
        flags = "-O2", "-Wall", "-Werror", "-shared", "-fPIC", "-I/usr/include/simavr"
        subprocess.run(["gcc", *flags, *sources, "-lsimavr", "-lm", "-o", path], check=True)
        library = ctypes.CDLL(path)
    for name, result in _RESULTS.items():
        getattr(library, f"board_{name}").restype = result
    return library


def doubles(*values):
    return map(ctypes.c_double, values)


def array(kind, values):
    return (kind * len(values))(*values)


class Native:
    """`native.run(1000)` calls `board_run(board, 1000)`."""

    def __init__(self, mcu, seed):
        self._handle = ctypes.c_void_p(_library().board_new(mcu.encode(), seed))

    def __getattr__(self, name):
        function = partial(getattr(_library(), f"board_{name}"), self._handle)
        setattr(self, name, function)
        return function

"""Finding or fetching the Python 3.14 that Home Assistant requires."""

import shutil
from contextlib import suppress
from pathlib import Path

from install import system_packages
from install.steps import InstallError, run, say
from install.system_packages import Package
from stack.paths import CACHE
from stack.programs import find_program

_VERSIONS = ">=3.14.2,<3.15"
_PATCHELF = "patchelf==0.19.3.0"  # Debian 13's own leaves a Python that crashes
_DEBIAN_TREE = CACHE / "python3.14"
_DEBIAN_PYTHON = _DEBIAN_TREE / "usr/bin/python3.14"
_DEBIAN_READY = _DEBIAN_TREE / "ready"


def find_or_fetch(uv: Path) -> Path:
    """Take a Python that is there, or else uv's, or else Debian's."""
    if _DEBIAN_READY.exists():
        return _DEBIAN_PYTHON
    find = (uv, "python", "find", "--no-project", "--system", _VERSIONS)
    with suppress(InstallError):
        return Path(run(*find))
    say("Installing Python 3.14 with uv, for Home Assistant")
    try:
        run(uv, "python", "install", "--no-bin", _VERSIONS)
    except InstallError as error:
        if not system_packages.has_apt():
            raise InstallError(f"{error} Install Python {_VERSIONS}, and try again.") from None
        _unpack_from_debian(uv)
        return _DEBIAN_PYTHON
    return Path(run(*find))


def _unpack_from_debian(uv: Path) -> None:
    say(f"uv could not download it. Unpacking Debian's Python 3.14 into {_DEBIAN_TREE}")
    system_packages.ensure(Package("debootstrap"), Package("debian-archive-keyring"))
    shutil.rmtree(_DEBIAN_TREE, ignore_errors=True)
    _DEBIAN_TREE.mkdir(parents=True)
    # Unpacking alone runs no package's scripts, so it needs no root and leaves the system alone.
    run(
        find_program("debootstrap"),
        "--download-only",
        "--variant=minbase",
        "--include=python3.14,libpython3.14-dev,libstdc++6",
        "testing",
        _DEBIAN_TREE,
    )
    for archive in _DEBIAN_TREE.glob("var/cache/apt/archives/*.deb"):
        run("dpkg-deb", "--extract", archive, _DEBIAN_TREE)
        archive.unlink()

    # This Python is newer than the system's C library, so it must load the tree's own.
    loader = next(_DEBIAN_TREE.glob("usr/lib/*/ld-linux*.so.*"))
    libraries = loader.parent
    run(
        *(uv, "tool", "run", _PATCHELF),
        *("--set-interpreter", loader),
        *("--force-rpath", "--set-rpath", libraries),
        _DEBIAN_PYTHON,
    )

    # Debian's pyconfig.h only points into /usr/include. Extensions need the real one to compile.
    headers = _DEBIAN_TREE / "usr/include"
    shutil.copy(headers / libraries.name / "python3.14/pyconfig.h", headers / "python3.14")
    run(_DEBIAN_PYTHON, "-c", "import sqlite3, ssl")
    _DEBIAN_READY.touch()

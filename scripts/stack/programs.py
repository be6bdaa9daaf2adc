"""Finding the system's programs."""

import os
import shutil

CHROMIUM = (
    "chromium",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
)

# Debian and Homebrew put servers in an sbin folder, which a user's PATH often lacks.
_SBIN_FOLDERS = ("/usr/sbin", "/usr/local/sbin", "/opt/homebrew/sbin")


def locate(*names: str) -> str | None:
    """Return the path of the first of these programs that is installed."""
    folders = os.pathsep.join([*os.get_exec_path(), *_SBIN_FOLDERS])
    return next(filter(None, (shutil.which(name, path=folders) for name in names)), None)


def find_program(*names: str) -> str:
    """Like `locate`, for a program that must be there."""
    if path := locate(*names):
        return path
    raise FileNotFoundError(f"{names[0]} is not installed. Run scripts/test to install it.")

"""What each part of scripts/test needs, and what it runs."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from install import environments
from install.steps import run
from install.system_packages import CHROMIUM, MOSQUITTO, Package, ensure
from stack.paths import CACHE, COMPONENT_ENVIRONMENT, ROOT

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Part:
    """Commands run in the checkout, with the bridge's environment first on the PATH."""

    name: str
    summary: str
    needs: Sequence[Callable[[], object]]
    commands: Sequence[Command]
    has_own_lane: bool = False


_COMPONENT = "custom_components/chargebay"
_COMPONENT_BIN = COMPONENT_ENVIRONMENT / "bin"
_FIRMWARE_PACKAGES = [
    Package(name)
    for name in (
        "arduino-builder",
        "arduino-core-avr",
        "avr-libc",
        "avrdude",
        "g++",
        "gcc-avr",
        "libelf-dev",
        "libsimavr-dev",
        "ngspice",
    )
]
_PACKAGING_PACKAGES = [
    Package("fish", ("fish",), brew="fish"),
    Package("ser2net", ("ser2net",), brew="ser2net"),
    Package("systemd", ("systemd-analyze",)),
    Package("zsh", ("zsh",), brew="zsh"),
]
_OWN_PARTS = ("component", "e2e", "firmware", "packaging")
_SHELL_SHEBANG = re.compile(rb"#!.*\b(ba)?sh\b")


def _shell_scripts() -> list[str]:
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")
    return [
        name
        for name in names
        if (ROOT / name).is_file() and _SHELL_SHEBANG.match((ROOT / name).read_bytes())
    ]


def all_parts() -> list[Part]:
    """Return the parts, slowest first."""
    return [
        Part(
            "e2e",
            "simulator, bridge, Mosquitto, Home Assistant and Chromium together",
            [
                environments.bridge,
                environments.home_assistant,
                partial(ensure, MOSQUITTO, CHROMIUM),
            ],
            [["pytest", "-q", "tests/e2e"]],
            has_own_lane=True,  # it is the last to be installed and the longest, and often waits
        ),
        Part(
            "bridge",
            "the bridge's tests, and any other that no part below runs",
            [partial(ensure, MOSQUITTO), environments.bridge],
            [
                [
                    *("pytest", "-q", "--numprocesses=auto", "--dist=worksteal", "tests"),
                    *(f"--ignore=tests/{other}" for other in _OWN_PARTS),
                ]
            ],
        ),
        Part(
            "firmware",
            "the compiled firmware in simavr, and its circuit in ngspice",
            [partial(ensure, MOSQUITTO, *_FIRMWARE_PACKAGES), environments.bridge],
            [["pytest", "-q", "tests/firmware"]],
        ),
        Part(
            "packaging",
            "the wheel, the app, the systemd unit and shell completion",
            [
                environments.bridge,
                environments.python311,
                environments.python314,
                partial(ensure, MOSQUITTO, *_PACKAGING_PACKAGES),
            ],
            [["pytest", "-q", "--numprocesses=auto", "tests/packaging"]],
        ),
        Part(
            "component",
            "the integration's types, tests and coverage",
            [environments.component],
            [
                [
                    _COMPONENT_BIN / "mypy",
                    "--python-version=3.14",
                    "--cache-dir",
                    CACHE / "mypy",
                    _COMPONENT,
                ],
                [
                    *(
                        _COMPONENT_BIN / "pytest",
                        "-q",
                        "tests/component",
                        "-o",
                        "asyncio_mode=auto",
                    ),
                    *(f"--cov={_COMPONENT}", "--cov-report=term-missing", "--cov-fail-under=95"),
                ],
                [
                    *(_COMPONENT_BIN / "coverage", "report", "--fail-under=100"),
                    f"--include={_COMPONENT}/config_flow.py",
                ],
            ],
        ),
        Part(
            "card",
            "the card's lint, types and tests, and its built file against its source",
            [environments.bridge],
            [
                ["npm", "--prefix=card", "ci", "--no-audit", "--no-fund"],
                ["npm", "--prefix=card", "run", "check"],
            ],
        ),
        Part("types", "strict mypy", [environments.bridge], [["mypy"]]),
        Part(
            "lint",
            "ruff, the direction of imports, and shellcheck",
            [environments.bridge],
            [
                ["ruff", "check"],
                ["ruff", "format", "--check"],
                ["lint-imports"],
                ["shellcheck", *_shell_scripts()],
            ],
        ),
    ]

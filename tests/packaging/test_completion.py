"""Tab completion, typed into real shells on a pseudo-terminal."""

import os
import select
import subprocess

import pytest
import shtab

from chargebay.cli.main import COMMANDS, main
from stack.waiting import wait_for
from tests.packaging.running import TOOLS

SHELLS = {
    "bash": (["bash", "--norc"], 'eval "$(chargebay completion bash)"'),
    "zsh": (["zsh", "-f"], 'autoload compinit; compinit -u; eval "$(chargebay completion zsh)"'),
    "fish": (["fish", "--no-config"], "chargebay completion fish | source"),
}
COMPLETIONS = {
    "rep": "replay",
    "run --con": "run --config",
    "run --config sh": "run --config shed.yaml",
    "calibrate cu": "calibrate current",
    "completion z": "completion zsh",
}


@pytest.mark.parametrize("shell", shtab.SUPPORTED_SHELLS)
def test_each_script_names_every_command(shell, capsys):
    assert main(["completion", shell]) == 0

    script = capsys.readouterr().out
    assert [name for name in COMMANDS if name not in script] == []


@pytest.mark.parametrize("shell", SHELLS)
def test_completes_commands_options_files_and_choices(shell, tmp_path):
    command, setup = SHELLS[shell]
    (tmp_path / "shed.yaml").touch()
    typed = tmp_path / "typed"
    typed.touch()
    # From then on, `chargebay` only notes the line that was completed.
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/chargebay").write_text(f'#!/bin/sh\necho "$*" >> "{typed}"\n')
    (tmp_path / "bin/chargebay").chmod(0o755)
    environment = {"HOME": tmp_path, "TERM": "vt100", "PATH": f"{TOOLS}:{os.environ['PATH']}"}
    keyboard, terminal = os.openpty()

    def enter(line):
        before = typed.read_text()
        os.write(keyboard, f"{line}\r".encode())

        def noted():
            while select.select([keyboard], [], [], 0)[0]:
                if b"\x1b[0c" in os.read(keyboard, 4096):  # fish 4 waits for the terminal's kind
                    os.write(keyboard, b"\x1b[?1;0c")
            return typed.read_text().removeprefix(before).strip()

        return wait_for(noted, f"{shell} to run {line!r}")

    streams = dict.fromkeys(["stdin", "stdout", "stderr"], terminal)
    with subprocess.Popen(
        ["setsid", "--ctty", *command], cwd=tmp_path, env=environment, **streams
    ) as process:
        try:
            enter(f'{setup}; export PATH="$HOME/bin:$PATH"; chargebay ready')
            completed = {start: enter(f"chargebay {start}\t") for start in COMPLETIONS}
        finally:
            process.kill()
            os.close(keyboard)
            os.close(terminal)

    assert completed == COMPLETIONS

"""Follows the Dockerfile without a container engine.

A folder stands for each stage's file system, and the host for the base image. An instruction or
a pattern that is not understood here fails the test.
"""

import json
import os
import re
import shutil
from dataclasses import dataclass, field
from pathlib import Path

from tests.packaging.running import output_of

_OWN_FOLDERS = re.compile(r"(?<![\w.])/(?:opt|source|config|var/lib)\b")


@dataclass
class Stage:
    """What a chain of stages leaves. Paths of the image lie under `root`."""

    root: Path
    environment: dict
    workdir: str = "/"
    settings: dict = field(default_factory=dict)  # USER, CMD and the like

    def moved(self, text):
        return _OWN_FOLDERS.sub(lambda found: f"{self.root}{found[0]}", text)

    @property
    def folder(self):
        return self.root / self.workdir.lstrip("/")

    def command(self, *arguments):
        """Return what `docker run IMAGE arguments` would start."""
        entry, default = (json.loads(self.settings.get(key, "[]")) for key in ("ENTRYPOINT", "CMD"))
        variables = [f"{name}={value}" for name, value in self.environment.items()]
        return ["env", f"--chdir={self.folder}", *variables, *entry, *(arguments or default)]


def copy_context(repository, context):
    """Copy what .dockerignore lets through, which is a list of exceptions to `*`."""
    patterns = re.findall(r"^[^#\n].*", (repository / ".dockerignore").read_text(), re.MULTILINE)
    first, *exceptions, last = patterns
    assert (first, last) == ("*", "**/__pycache__")
    for exception in exceptions:
        name = re.fullmatch(r"!([\w./]+)", exception)[1]
        (context / name).parent.mkdir(parents=True, exist_ok=True)
        copy = shutil.copytree if (repository / name).is_dir() else shutil.copy
        copy(repository / name, context / name)


def build(dockerfile, context, root, base_images):
    """Return the stages by name, and the last FROM. All share `root`, so a venv stays in place."""
    text = re.sub(r"^#.*\n", "", dockerfile.read_text(), flags=re.MULTILINE).replace("\\\n", "")
    *steps, (last, chosen) = re.findall(r"^(\w+) (.*)", text, re.MULTILINE)
    assert last == "FROM"
    stages, stage = {}, None
    for instruction, argument in steps:
        if instruction == "FROM":
            parent, name = argument.split(" AS ")
            stage = stages[name] = _begin(parent, stages, root, base_images)
        elif instruction != "ARG":
            _follow(stage, instruction, argument, context)
    return stages, chosen


def final_stage(stages, chosen, **build_arguments):
    def expand(found):
        return found[2] if build_arguments.get(found[1]) else ""

    return stages[re.sub(r"\$\{(\w+):\+(.*?)}", expand, chosen)]


def _begin(parent, stages, root, base_images):
    if earlier := stages.get(parent):
        return Stage(root, dict(earlier.environment), earlier.workdir, dict(earlier.settings))
    # Nothing of an earlier stage is there, until COPY --from brings it back.
    if stages:
        root.rename(root.with_name(list(stages)[-1]))
    root.mkdir()
    return Stage(root, {"PATH": f"{base_images[parent]}:/usr/bin:/bin"})


def _follow(stage, instruction, argument, context):
    match instruction, argument.split():
        case "WORKDIR", [path]:
            stage.workdir = path
            stage.folder.mkdir(parents=True, exist_ok=True)
        case "COPY", [".", "."]:
            shutil.copytree(context, stage.folder, dirs_exist_ok=True)
        case "COPY", [origin, source, target]:
            earlier = stage.root.with_name(origin.removeprefix("--from="))
            shutil.copytree(f"{earlier}{source}", stage.moved(target), symlinks=True)
        case "ENV", [assignment]:
            name, value = stage.moved(assignment).split("=")
            stage.environment[name] = value.replace("$PATH", stage.environment["PATH"])
        case "RUN", _:
            environment = os.environ | stage.environment
            output_of("sh", "-c", stage.moved(argument), cwd=stage.folder, env=environment)
        case "USER" | "VOLUME" | "ENTRYPOINT" | "CMD", _:
            stage.settings[instruction] = argument
        case _:
            raise NotImplementedError(f"{instruction} {argument}")

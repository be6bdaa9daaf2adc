"""Writes the zip file for a bug report."""

import json
import platform
import time
import zipfile
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, replace
from importlib import metadata
from pathlib import Path

from chargebay import __version__
from chargebay.diagnosis.findings import Section
from chargebay.diagnosis.redaction import Redaction, checked_lines
from chargebay.diagnosis.report import section_lines, summary
from chargebay.errors import ChargebayError, ConfigError
from chargebay.names import identifier

FORMAT = 1
_LIBRARIES = ("paho-mqtt", "pyserial", "pyyaml", "voluptuous")


def refuse_existing(path: Path) -> None:
    """Raise ConfigError unless a bundle could be written there, before any time is spent."""
    if path.exists():
        raise ConfigError(f"{path} exists. Give --bundle another name.")
    if not path.parent.is_dir():
        raise ConfigError(f"the folder {path.parent} does not exist. Give --bundle another path.")


def write_bundle(
    path: Path,
    redaction: Redaction,
    sections: Iterable[Section],
    logs: Mapping[str, Callable[[], Iterable[bytes]]],
) -> None:
    """Write a new file, whole or not at all."""
    public = [_redacted(section, redaction) for section in sections]
    names = {key: f"{identifier(key)}.log" for key in logs}
    lines = [line.plain for section in public for line in section_lines(section, 100)]
    about = {
        "format": FORMAT,
        "versions": _versions(),
        "logs": names,
        "findings": [
            {"about": section.title, **asdict(finding)}
            for section in public
            for finding in section.findings
        ],
    }
    try:
        bundle = zipfile.ZipFile(path, "x", zipfile.ZIP_DEFLATED)
        try:
            with bundle:
                bundle.writestr("report.json", json.dumps(about, indent=2, ensure_ascii=False))
                bundle.writestr("findings.txt", "\n".join([*lines, summary(public).plain, ""]))
                bundle.writestr("chargebay.yaml", redaction.configuration())
                for key, blocks in logs.items():
                    entry = zipfile.ZipInfo(names[key], time.localtime()[:6])
                    entry.compress_type = bundle.compression
                    with bundle.open(entry, "w", force_zip64=True) as log:
                        log.writelines(checked_lines(blocks()))
        except BaseException:
            path.unlink()
            raise
    except OSError as error:
        raise ChargebayError(
            f"{path} cannot be written ({error.strerror}). Give --bundle another path."
        ) from None


def _redacted(section: Section, redaction: Redaction) -> Section:
    findings = [
        replace(finding, text=redaction.text(finding.text), mend=redaction.text(finding.mend))
        for finding in section.findings
    ]
    return Section(redaction.text(section.title), findings)


def _versions() -> dict[str, str]:
    return {
        "chargebay": __version__,
        "python": platform.python_version(),
        "system": f"{platform.system()} {platform.release()} {platform.machine()}",
        **{name: metadata.version(name) for name in _LIBRARIES},
    }

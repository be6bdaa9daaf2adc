"""The JSON and YAML files agree with each other and with the code, and keep hassfest's rules."""

import json
import re
from pathlib import Path
from string import Formatter

import pytest
import yaml
from hass_frontend import where as frontend_folder
from homeassistant import components
from homeassistant.const import __version__ as tested_version
from homeassistant.helpers import service, trigger

from custom_components import chargebay

FOLDER = Path(chargebay.__file__).parent


def load(name):
    return yaml.safe_load((FOLDER / name).read_text(encoding="utf-8"))


def flat(tree, path=""):
    if not isinstance(tree, dict):
        return {path: tree}
    return {k: v for key, sub in tree.items() for k, v in flat(sub, f"{path}/{key}").items()}


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


ENGLISH, ICONS = load("translations/en.json"), load("icons.json")


def test_manifest():
    manifest = load("manifest.json")
    assert list(manifest) == ["domain", "name", *sorted(manifest.keys() - {"domain", "name"})]
    assert manifest.keys() >= {"version", "documentation", "issue_tracker", "codeowners"}
    assert manifest["documentation"].startswith("https://")


def test_hacs_names_the_release_that_these_tests_run_on():
    assert load("../../hacs.json")["homeassistant"] == tested_version


@pytest.mark.parametrize("language", ["en", "de", "zh-Hans"])
def test_translations_are_complete_and_plain(language):
    texts, english = flat(load(f"translations/{language}.json")), flat(ENGLISH)
    assert texts.keys() == english.keys()
    for key, text in texts.items():
        assert re.fullmatch(r"(/[a-z0-9]([a-z0-9_]*[a-z0-9])?)+", key)
        assert placeholders(text) == placeholders(english[key]), key
        assert text == text.strip()
        assert not re.search(r"<[a-z/]|https?://|'\{\w+\}'", text), key


def test_each_error_in_the_code_has_a_sentence():
    source = "".join(path.read_text(encoding="utf-8") for path in FOLDER.rglob("*.py"))
    keys = re.findall(r'(?:bad_input\(|failure\(|translation_key=)"(\w+)"', source)
    assert set(keys) == ENGLISH["exceptions"].keys()


def test_icons_exist():
    known = {
        icon["name"]
        for icon in json.loads((frontend_folder() / "static/mdi/iconList.json").read_text())
    }
    assert {icon.removeprefix("mdi:") for icon in flat(ICONS).values()} <= known


async def test_actions_and_triggers_are_described(hass, bridge, automate):
    await automate("all_done")
    actions = (await service.async_get_all_descriptions(hass))["chargebay"]
    triggers = {
        name.removeprefix("chargebay."): description
        for name, description in (await trigger.async_get_all_descriptions(hass)).items()
        if name.startswith("chargebay.")
    }
    for kind, described in (("services", actions), ("triggers", triggers)):
        assert described.keys() == ENGLISH[kind].keys() == ICONS[kind].keys()
        for name, description in described.items():
            assert description["fields"].keys() == ENGLISH[kind][name].get("fields", {}).keys()

    for name, action in hass.services.async_services_for_domain("chargebay").items():
        assert set(map(str, action.schema.schema)) == actions[name]["fields"].keys()

    faults = triggers["fault"]["fields"]["faults"]["selector"]["select"]["options"]
    assert set(faults) == ENGLISH["selector"]["fault"]["options"].keys()
    options = {"platform": "chargebay.fault", "options": {"faults": faults}}
    assert await trigger.async_validate_trigger_config(hass, [options])


def test_the_quality_scale_answers_every_rule():
    model = yaml.safe_load(
        (Path(components.__file__).parent / "peblar/quality_scale.yaml").read_text()
    )
    rules = load("quality_scale.yaml")["rules"]
    assert rules.keys() >= model["rules"].keys()
    assert all(rule == "done" or rule["comment"] for rule in rules.values())

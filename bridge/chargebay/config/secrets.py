"""Resolves `!env NAME` and `!secret name`, which keep a password out of the configuration."""

import os
from typing import Any

import voluptuous as vol

from chargebay.config import validators as check
from chargebay.config.document import Document, Reference, read_document
from chargebay.errors import ConfigError

SECRETS_FILE = "secrets.yaml"


def referable(document: Document, then: check.Validator) -> check.Validator:
    """Return a validator that looks a reference up, and applies `then` to what it finds."""

    def resolve(value: Any) -> Any:
        if not isinstance(value, Reference):
            return then(value)
        if value.source == "secret":
            return then(_secret(document, value.name))
        if value.name not in os.environ:
            raise vol.Invalid(f"the environment variable {value.name} is not set. Set it.")
        return then(os.environ[value.name])

    return resolve


def _secret(document: Document, name: str) -> Any:
    path = document.path.with_name(SECRETS_FILE)
    try:
        secrets = read_document(path).data
    except ConfigError as error:
        raise vol.Invalid(str(error)) from None
    if not isinstance(secrets, dict) or name not in secrets:
        raise vol.Invalid(f"{path} has no {name}. Add the line `{name}: …` there.")
    return secrets[name]

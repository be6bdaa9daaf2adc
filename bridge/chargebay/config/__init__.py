"""The configuration file: bytes, then a YAML document, then checked settings."""

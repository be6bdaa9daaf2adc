"""scripts/test: lint, types and tests, several parts at a time."""

"""The one pipeline behind `run`, `watch` and `replay`: bytes in, statuses and events out."""

"""Logs a lasting problem once, and not at every retry."""

import logging


class Notice:
    """One thing that can be wrong."""

    def __init__(self, logger: logging.Logger, level: int = logging.WARNING) -> None:
        self._logger = logger
        self._level = level
        self._said: set[str] = set()
        self.problem: str | None = None

    def report(self, problem: str) -> None:
        """Log the problem, unless it has been logged since the last `clear`."""
        self.problem = problem
        if problem not in self._said and len(self._said) < 20:
            self._said.add(problem)
            self._logger.log(self._level, "%s", problem)

    def clear(self, news: str | None = None) -> None:
        """End the problem. `news` is logged if there was one."""
        if self.problem and news:
            self._logger.info("%s", news)
        self.problem = None
        self._said.clear()

"""Reports as a timeline: a line for each change and each event."""

from rich.console import Console
from rich.text import Text

from chargebay.pipeline.board import Report
from chargebay.status import State
from chargebay.terminal.words import clock_text, event_text, state_text


class Timeline:
    """Prints what changed, and passes over readings that only drift."""

    def __init__(self) -> None:
        self._console = Console(soft_wrap=True, highlight=False)
        self._shown: dict[int, Text] = {}

    def print(self, report: Report) -> None:
        bay, status = report.bay, report.status
        start = Text.assemble((f"{clock_text(report.t):>8}  ", "dim"), f"{bay.settings.name}  ")
        state = state_text(status)
        first_look = status.state is State.UNKNOWN and not bay.observer.settled
        if state != self._shown.get(id(bay)) and (id(bay) in self._shown or not first_look):
            self._shown[id(bay)] = state
            self._console.print(start + state + Text(f"  {status.reason}", "dim"))
        for event in report.events:
            detail = Text(f"  {event.reason}" if event.reason else "", "dim")
            self._console.print(start + Text("→ ") + event_text(event, status) + detail)

"""Reports as JSON, one object a line."""

import json

from chargebay.pipeline.board import Report


def print_jsonl(report: Report) -> None:
    """Print a report's status, then its events."""
    where = {"t": report.t, "bay": report.bay.number}
    print(json.dumps({"type": "status", **where, **report.status.as_dict()}))
    for event in report.events:
        about = {key: value for key, value in event._asdict().items() if value and key != "type"}
        print(json.dumps({"type": "event", **where, "event": event.type, **about}))

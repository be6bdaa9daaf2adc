"""The dashboard that the demo opens on."""

from stack.home_assistant import HomeAssistant

PATH = "chargebay-demo"

_SECTION = {"type": "grid", "column_span": 3, "cards": [{"type": "custom:chargebay-card"}]}
_VIEW = {"title": "Chargebay", "type": "sections", "max_columns": 3, "sections": [_SECTION]}


def add_dashboard(home_assistant: HomeAssistant) -> None:
    """Add a dashboard that holds the card alone, and make it everybody's first page."""
    command = home_assistant.api.command
    command(
        "lovelace/dashboards/create", url_path=PATH, title="Chargebay", icon="mdi:battery-charging"
    )
    command("lovelace/config/save", url_path=PATH, config={"views": [_VIEW]})
    command("frontend/set_system_data", key="core", value={"default_panel": PATH})

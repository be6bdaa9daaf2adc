"""Words for the events, in the language that Home Assistant is set to."""

from collections.abc import Callable

from homeassistant.components.logbook.const import (
    LOGBOOK_ENTRY_ICON,
    LOGBOOK_ENTRY_MESSAGE,
    LOGBOOK_ENTRY_NAME,
)
from homeassistant.components.logbook.models import LazyEventPartialState
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.translation import async_get_cached_translations

from .const import DOMAIN, EVENT_CHARGEBAY

_ALERTS = ("fault", "reversed", "cutoff", "warning")

Describe = Callable[[LazyEventPartialState], dict[str, str]]


@callback
def async_describe_events(
    hass: HomeAssistant, async_describe_event: Callable[[str, str, Describe], None]
) -> None:
    """Describe `chargebay_event`."""

    def translate(category: str, key: str, otherwise: str) -> str:
        texts = async_get_cached_translations(hass, hass.config.language, category, DOMAIN)
        return texts.get(f"component.{DOMAIN}.{category}.{key}", otherwise)

    @callback
    def describe(event: LazyEventPartialState) -> dict[str, str]:
        data = event.data
        event_type = str(data.get("event_type"))
        message = translate("common", f"event_{event_type}", event_type)
        detail = None
        if fault := data.get("fault"):
            detail = translate("selector", f"fault.options.{fault}", fault)
        elif warning := data.get("warning"):
            detail = translate("common", f"warning_{warning}", warning)
        elif event_type in ("charge_complete", "stop_voltage_reached") and data.get("charged_mah"):
            detail = f"{data['charged_mah']:.0f} mAh"
        if detail:
            pattern = translate("common", "event_with_detail", "{event}: {detail}")
            message = pattern.format(event=message, detail=detail)
        icon = "mdi:battery-alert" if event_type in _ALERTS else "mdi:battery-sync"
        return {
            LOGBOOK_ENTRY_NAME: str(data.get("name")),
            LOGBOOK_ENTRY_MESSAGE: message,
            LOGBOOK_ENTRY_ICON: icon,
        }

    async_describe_event(DOMAIN, EVENT_CHARGEBAY, describe)

"""Names that several modules share."""

import logging
from typing import Final

from homeassistant.util.signal_type import SignalType

DOMAIN: Final = "chargebay"
LOGGER: Final = logging.getLogger(__package__)

CONF_TOPIC: Final = "topic"
EVENT_CHARGEBAY: Final = "chargebay_event"

# A bridge, its list of bays, or the cell library has changed. Live values do not send it.
SIGNAL_OVERVIEW: Final[SignalType[()]] = SignalType("chargebay_overview")

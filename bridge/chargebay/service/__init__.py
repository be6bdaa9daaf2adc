"""`chargebay run`: the live pipeline, with the store and MQTT as its sinks."""

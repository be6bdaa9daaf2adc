"""The MQTT sink: discovery, retained state, events and commands."""

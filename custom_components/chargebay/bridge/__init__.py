"""Everything that is said to a bridge or heard from it over MQTT."""

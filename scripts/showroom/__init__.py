"""scripts/demo: a simulated shelf, the bridge, Mosquitto and Home Assistant, on loopback."""

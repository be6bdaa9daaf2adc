"""Real parts on loopback, for the demo and the tests: Mosquitto, Home Assistant and Chromium."""

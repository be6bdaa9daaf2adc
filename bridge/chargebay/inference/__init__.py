"""From calibrated pins to a state: evidence, then rules, then debouncing. No I/O, no clock."""

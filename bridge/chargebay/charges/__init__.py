"""From states to charges: what was delivered, how it ended, and the events. No I/O, no clock."""

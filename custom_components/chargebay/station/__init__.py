"""What follows from all the bays of one bridge: totals, events and repairs."""

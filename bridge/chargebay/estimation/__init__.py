"""What a charge tells of its cell: time to full, capacity and health. No I/O, no clock."""

"""What the datasheets say: chips as data, and the formulas around them. No I/O, no clock."""

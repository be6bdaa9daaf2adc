"""The sketch is in chargebay/, and the circuit around it in hardware/."""

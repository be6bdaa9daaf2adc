"""The compiled sketch in simavr, inside a model of the circuit around it."""

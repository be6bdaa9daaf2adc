"""Writes a wiring table."""

NO_BUSES = "NO_SELECT, NO_SELECT, NO_I2C"
VOLTAGE_MUXES = "{{pinD(2), pinD(3), pinD(4), pinD(5)}}, NO_SELECT, NO_I2C"


def table(rows, buses):
    bays = "".join(f"  {{{', '.join(row)}}},\n" for row in rows)
    return f"constexpr Bay BAYS[] = {{\n{bays}}};\nconstexpr Buses BUSES = {{{buses}}};\n"

configuration:
  boards:
    name: Boards
    description: >-
      Add each board that measures your chargers. Its bays appear by themselves. For thermistors,
      calibration and single bays, see the Documentation tab.
    fields:
      name:
        name: Name
        description: Such as shelf. It goes into the entity ids, and a new name makes new devices.
      port:
        name: Serial port
        description: Choose it only if you are sure. Opening a Zigbee or Z-Wave stick disturbs it.
      address:
        name: Address
        description: >-
          In place of a serial port: socket://host:7000, rfc2217://host:7001, or a name under
          /dev/serial/by-path.
      chip:
        name: Charger chip
        description: The marking on the modules' chip. Left empty, it is tp4056.
      r_prog:
        name: PROG resistor
        description: Such as 1.2k, which is marked 122 and sets 1 A. Left empty, it is 1.2k.
      capacity_mah:
        name: Cell capacity in mAh
        description: The rated capacity of the usual cell. It improves the time to full.
      control:
        name: Control charging
        description: Lets Chargebay pause and cut off charges. The chips' CE pins must be wired.
  name:
    name: Bridge name
    description: Tells several bridges on one broker apart. Left empty, it is home.

#include "pin.h"

#include <avr/pgmspace.h>

namespace {

// The port and bit of D0, D1, ... and then of A0, A1, ...
#if defined(__AVR_ATmega2560__)
const char PORT_BITS[] PROGMEM =
    "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
    "L7L6L5L4L3L2L1L0B3B2B1B0"
    "F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7";
#else
const char PORT_BITS[] PROGMEM =
    "D0D1D2D3D4D5D6D7B0B1B2B3B4B5"
    "C0C1C2C3C4C5";
#endif
static_assert(sizeof PORT_BITS == 2 * (D_PINS + DIGITAL_A_PINS) + 1, "one entry a pin");

// Each port has three registers in a row, and there is no port I.
volatile uint8_t *inputRegister(char port) {
#if defined(PINH)
  if (port == 'H') return &PINH;
  if (port > 'H') return &PINJ + 3 * (port - 'J');
#endif
  return &PINB + 3 * (port - 'B');
}

}  // namespace

Pin::Pin(Wire wire) {
  const int index = wire.pin < A_PIN ? wire.pin : D_PINS + wire.pin - A_PIN;
  registers_ = inputRegister(char(pgm_read_byte(PORT_BITS + 2 * index)));
  mask_ = uint8_t(1 << (pgm_read_byte(PORT_BITS + 2 * index + 1) - '0'));
}

void SelectLines::begin(const Select &select) {
  for (uint8_t i = 0; i < SELECT_LINES; i++) {
    if (!select.lines[i].wired()) continue;
    lines_[i] = Pin(select.lines[i]);
    lines_[i].drive(false);
  }
}

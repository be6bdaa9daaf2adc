// Samples every CHRG and STDBY once a millisecond, from timer 1, whatever the main loop is doing.
#pragma once

#include "wires.h"

namespace status_pins {

struct Activity {
  uint8_t lowPercent;  // 0 only if never low, and 100 only if never high
  uint16_t falls;
};

void begin();

// Since the last call for this pin.
Activity take(uint8_t bay, Signal signal);

}  // namespace status_pins

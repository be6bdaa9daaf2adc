// Restarts the program when the main loop stalls for a second.
#pragma once

#include <avr/wdt.h>

namespace watchdog {

void begin();
inline void feed() { wdt_reset(); }

}  // namespace watchdog

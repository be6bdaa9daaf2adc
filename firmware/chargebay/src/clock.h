// Uptime, from timer 0.
#pragma once

#include <avr/interrupt.h>
#include <stdint.h>

namespace clock {

void begin();
uint32_t ms();

// Sleeps until the next interrupt, which is at most half a millisecond away.
void idle();

}  // namespace clock

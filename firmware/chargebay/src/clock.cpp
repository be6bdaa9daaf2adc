#include "clock.h"

#include <avr/sleep.h>
#include <util/atomic.h>

static_assert(F_CPU == 16000000, "This sketch is for 5 V boards at 16 MHz");

namespace {
volatile uint32_t uptimeMs;
}

ISR(TIMER0_COMPA_vect) { uptimeMs = uptimeMs + 1; }

namespace clock {

void begin() {
  TCCR0A = _BV(WGM01);
  TCCR0B = _BV(CS01) | _BV(CS00);
  OCR0A = F_CPU / 64 / 1000 - 1;
  TIMSK0 = _BV(OCIE0A);
  SMCR = _BV(SE);
}

uint32_t ms() {
  uint32_t now = 0;
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) { now = uptimeMs; }
  return now;
}

void idle() { sleep_cpu(); }

}  // namespace clock

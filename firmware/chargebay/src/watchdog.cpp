// A watchdog reset leaves the watchdog running at 16 ms. The old Nano bootloader does not stop it,
// so such a board would reset for ever. Here the watchdog only raises an interrupt, which restarts
// the program without passing through the bootloader. The ports keep their levels, and so does CE.
#include "watchdog.h"

#include <avr/interrupt.h>

ISR(WDT_vect) {
  TIMSK0 = 0;
  TIMSK1 = 0;
  UCSR0B = 0;
  asm volatile("jmp 0");
}

namespace watchdog {

void begin() {
  wdt_reset();
  MCUSR = 0;  // WDE cannot be cleared while WDRF is set
  WDTCSR = _BV(WDCE) | _BV(WDE);
  WDTCSR = _BV(WDIE) | _BV(WDP2) | _BV(WDP1);
}

}  // namespace watchdog

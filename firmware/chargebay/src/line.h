// Writes one checksummed line. Text arguments are in flash: pass PSTR("...").
#pragma once

#include <avr/pgmspace.h>

#include "crc.h"

class Line {
 public:
  Line() { text(PSTR("CB1")); }

  Line &text(PGM_P text);
  Line &number(PGM_P key, uint32_t value);
  Line &signedNumber(PGM_P key, int16_t value);
  Line &hex(uint32_t value, uint8_t digits);
  void send();

 private:
  void put(char c);
  void digits(uint32_t value);
  uint16_t crc_ = CRC_START;
};

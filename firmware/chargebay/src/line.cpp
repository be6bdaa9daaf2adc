#include "line.h"

#include <stdlib.h>

#include "uart.h"

void Line::put(char c) {
  crc_ = crcUpdate(crc_, uint8_t(c));
  uart::write(c);
}

void Line::digits(uint32_t value) {
  char decimal[11];
  for (const char *c = ultoa(value, decimal, 10); *c; c++) put(*c);
}

Line &Line::text(PGM_P text) {
  while (const uint8_t c = pgm_read_byte(text++)) put(char(c));
  return *this;
}

Line &Line::number(PGM_P key, uint32_t value) {
  text(key).digits(value);
  return *this;
}

Line &Line::signedNumber(PGM_P key, int16_t value) {
  text(key);
  if (value < 0) put('-');
  digits(uint32_t(labs(value)));
  return *this;
}

Line &Line::hex(uint32_t value, uint8_t digits) {
  while (digits--) {
    const uint8_t digit = value >> 4 * digits & 0xF;
    put(char(digit < 10 ? '0' + digit : 'A' - 10 + digit));
  }
  return *this;
}

void Line::send() {
  const uint16_t checksum = crc_;
  put('*');
  hex(checksum, 4).put('\n');
}

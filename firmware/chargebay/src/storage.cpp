#include "storage.h"

#include <avr/eeprom.h>
#include <stddef.h>

#include "crc.h"
#include "entropy.h"

namespace {

constexpr uint8_t FORMAT = 1;

struct Header {
  uint32_t id;
  uint8_t format;
  uint16_t crc;
};

// CE has a byte for each bay, outside the checksum, so that a write cut short by a power failure
// touches one bay. Anything but CE_ON counts as off.
constexpr uint8_t CE_ON = 0xFF, CE_OFF = 0xA5, CE_BYTES = 16;

Header *const STORED_HEADER = reinterpret_cast<Header *>(8);
uint8_t *const STORED_CE = reinterpret_cast<uint8_t *>(16);

Header header;

uint16_t headerCrc() {
  uint16_t crc = CRC_START;
  const uint8_t *bytes = reinterpret_cast<const uint8_t *>(&header);
  for (uint8_t i = 0; i < offsetof(Header, crc); i++) crc = crcUpdate(crc, bytes[i]);
  return crc;
}

// What another sketch left behind must not disable a bay, and a damaged header must not enable one.
void format() {
  for (uint8_t bay = 0; bay < CE_BYTES; bay++) {
    if (eeprom_read_byte(STORED_CE + bay) != CE_OFF) eeprom_update_byte(STORED_CE + bay, CE_ON);
  }
  header.id = entropy::gather();
  header.format = FORMAT;
  header.crc = headerCrc();
  eeprom_update_block(&header, STORED_HEADER, sizeof header);
}

}  // namespace

namespace storage {

void begin() {
  eeprom_read_block(&header, STORED_HEADER, sizeof header);
  if (header.format != FORMAT || header.crc != headerCrc()) format();
}

uint32_t boardId() { return header.id; }

bool ce(uint8_t bay) { return eeprom_read_byte(STORED_CE + bay) == CE_ON; }

bool storeCe(uint8_t bay, bool level) {
  eeprom_update_byte(STORED_CE + bay, level ? CE_ON : CE_OFF);
  return ce(bay) == level;
}

}  // namespace storage

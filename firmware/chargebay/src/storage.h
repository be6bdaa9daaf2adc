// What the board keeps in EEPROM: its id, and the level of each CE.
#pragma once

#include <stdint.h>

namespace storage {

// Makes an id at the first start. Call it before interrupts and the converter are on.
void begin();

uint32_t boardId();
bool ce(uint8_t bay);
bool storeCe(uint8_t bay, bool level);  // false if it does not read back

}  // namespace storage

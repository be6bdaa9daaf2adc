// Drives CE. A resistor holds it low whenever this code is not running.
#pragma once

#include <stdint.h>

namespace chip_enable {

void begin();
bool level(uint8_t bay);

// False if the level could not be stored; CE is then low.
bool set(uint8_t bay, bool level);

}  // namespace chip_enable

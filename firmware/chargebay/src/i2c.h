// An I2C master for devices with 16-bit registers. It drives the pins itself and never waits for
// the bus, so nothing on the bus can hang it. It does not support clock stretching.
#pragma once

#include <stdint.h>

#include "readings.h"

namespace i2c {

Failure write(uint8_t address, uint8_t pointer, uint16_t value);
Failure read(uint8_t address, uint8_t pointer, uint16_t &value);

}  // namespace i2c

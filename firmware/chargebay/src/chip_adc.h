// Scans the voltages on the Arduino's own converter, against the reference on AREF.
#pragma once

#include <stdint.h>

#include "front_end.h"

namespace chip_adc {

constexpr float MV_PER_CODE = front_end::REFERENCE_MV / 1024;

#if defined(__AVR_ATmega2560__)
constexpr uint8_t BANDGAP = 0x1E;
#else
constexpr uint8_t BANDGAP = 0x0E;
#endif

void begin();
void poll();

}  // namespace chip_adc

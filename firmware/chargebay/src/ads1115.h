// Scans the voltages on ADS1115 converters, one conversion at a time.
#pragma once

namespace ads1115 {

constexpr float MV_PER_CODE = 4096.0f / 32768;

void poll();

}  // namespace ads1115

// The parts of the front end that scale a reading, in ohms, named as in the schematic.
#pragma once

namespace front_end {

constexpr float REFERENCE_MV = 2500;

constexpr float R1 = 100e3f, R2 = 100e3f;  // BAT, in series
constexpr float R3 = 100e3f;               // to ground
constexpr float R4 = 1e6f;                 // to the reference, which lets BAT read below zero
constexpr float R6 = 100e3f, R7 = 47e3f;   // VCC
constexpr float R8 = 470e3f, R9 = 220e3f;  // TEMP

// Each takes millivolts at the converter and gives millivolts at the charger's pin.
constexpr float bat(float mv) { return mv + (R1 + R2) * (mv / R3 + (mv - REFERENCE_MV) / R4); }
constexpr float vcc(float mv) { return mv * (1 + R6 / R7); }
constexpr float temp(float mv) { return mv * (1 + R8 / R9); }

}  // namespace front_end

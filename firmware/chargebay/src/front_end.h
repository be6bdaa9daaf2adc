// The parts of the front end that scale a reading, in ohms, named as in the schematic.
#pragma once

namespace front_end {

constexpr float REFERENCE_MV = 2500;

// R4 and R6 go to the reference, which lets BAT and PROG read below zero.
constexpr float R1 = 100e3f, R2 = 100e3f, R3 = 100e3f, R4 = 1e6f;
constexpr float R5 = 47e3f, R6 = 10e6f;
constexpr float R7 = 100e3f, R8 = 47e3f;
constexpr float R9 = 470e3f, R10 = 220e3f;

// Each takes millivolts at the converter and gives millivolts at the charger's pin.
constexpr float bat(float mv) { return mv + (R1 + R2) * (mv / R3 + (mv - REFERENCE_MV) / R4); }
constexpr float prog(float mv) { return mv + R5 * (mv - REFERENCE_MV) / R6; }
constexpr float vcc(float mv) { return mv * (1 + R7 / R8); }
constexpr float temp(float mv) { return mv * (1 + R9 / R10); }

}  // namespace front_end

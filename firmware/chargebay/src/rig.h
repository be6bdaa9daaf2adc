// The table of wiring.h, as the rest of the firmware reads it.
#pragma once

#include "../wiring.h"

namespace rig {

constexpr uint8_t BAY_COUNT = sizeof BAYS / sizeof *BAYS;

// Bays count from 0 here, and from 1 on the serial line.
Wire wire(uint8_t bay, uint8_t signal);
const Buses &buses();

}  // namespace rig

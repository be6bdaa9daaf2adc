// Collects the conversions of each bay between two of its frames.
#pragma once

#include "wires.h"

enum class Failure : uint8_t { None, BadReference, I2cHung, AdcMissing, AdcFailed };

namespace readings {

struct Voltages {
  Failure failure;       // unless it is None, there are no voltages
  int16_t mv[VOLTAGES];  // at the charger's pins
};

void add(uint8_t bay, uint8_t signal, int16_t code);

// One failure spoils the bay's whole frame: its neighbours in time cannot be trusted either.
void spoil(uint8_t bay, Failure failure);

Voltages take(uint8_t bay);

}  // namespace readings

#include "chip_enable.h"

#include "pin.h"
#include "rig.h"
#include "storage.h"

namespace chip_enable {

void begin() {
  for (uint8_t bay = 0; bay < rig::BAY_COUNT; bay++) {
    const Wire wire = rig::wire(bay, CE);
    if (wire.wired()) Pin(wire).drive(storage::ce(bay));
  }
}

// Read back from the pin, so that a short circuit there shows in the frames.
bool level(uint8_t bay) { return Pin(rig::wire(bay, CE)).high(); }

bool set(uint8_t bay, bool level) {
  const Pin pin(rig::wire(bay, CE));
  if (!level) pin.write(false);  // stopping does not wait for the EEPROM
  const bool stored = storage::storeCe(bay, level);
  pin.write(level && stored);
  return stored;
}

}  // namespace chip_enable

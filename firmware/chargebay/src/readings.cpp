#include "readings.h"

#include <math.h>

#include "ads1115.h"
#include "chip_adc.h"
#include "front_end.h"
#include "rig.h"

namespace {

struct Sum {
  int32_t codes;
  uint16_t count;
};

Sum sums[rig::BAY_COUNT][VOLTAGES];
Failure failures[rig::BAY_COUNT];

float atChargerPin(uint8_t signal, float mv) {
  switch (signal) {
    case BAT:
      return front_end::bat(mv);
    case PROG:
      return front_end::prog(mv);
    case VCC:
      return front_end::vcc(mv);
    default:
      return front_end::temp(mv);
  }
}

}  // namespace

namespace readings {

void add(uint8_t bay, uint8_t signal, int16_t code) {
  sums[bay][signal].codes += code;
  sums[bay][signal].count++;
}

void spoil(uint8_t bay, Failure failure) {
  if (failures[bay] == Failure::None) failures[bay] = failure;
}

Voltages take(uint8_t bay) {
  Voltages voltages = {Failure::None, {}};
  for (uint8_t signal = 0; signal < VOLTAGES; signal++) {
    const Wire wire = rig::wire(bay, signal);
    const Sum sum = sums[bay][signal];
    sums[bay][signal] = {0, 0};
    if (sum.count) {
      const float step = wire.via == Via::Ads ? ads1115::MV_PER_CODE : chip_adc::MV_PER_CODE;
      const float mv = atChargerPin(signal, step * float(sum.codes) / float(sum.count));
      voltages.mv[signal] = int16_t(lround(mv));
    } else if (wire.wired()) {
      spoil(bay, Failure::AdcFailed);
    }
  }
  voltages.failure = failures[bay];
  failures[bay] = Failure::None;
  return voltages;
}

}  // namespace readings

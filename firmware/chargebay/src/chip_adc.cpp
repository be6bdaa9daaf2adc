// The REFS bits of ADMUX must stay clear: any other choice shorts the reference to an inner one.
#include "chip_adc.h"

#include "pin.h"
#include "readings.h"
#include "rig.h"

namespace {

// Each change of input carries a little charge from one filter capacitor to the next, which the
// large resistors turn into an error. So the scan stays for several conversions.
constexpr uint8_t CONVERSIONS_A_VISIT = 4;

// The bandgap is 1.0 to 1.2 V, and slow to settle. It is too coarse to measure with, but it shows a
// reference that is missing or the wrong way round, which would halve or pin every reading.
constexpr uint8_t BANDGAP_CONVERSIONS = 16;
constexpr int16_t BANDGAP_MIN = int16_t(950 / chip_adc::MV_PER_CODE);
constexpr int16_t BANDGAP_MAX = int16_t(1250 / chip_adc::MV_PER_CODE);

struct Input {
  uint8_t bay, signal;
};

Input inputs[rig::BAY_COUNT * VOLTAGES];
uint8_t inputCount;
uint8_t current;  // inputCount stands for the bandgap
uint8_t conversionsLeft;
SelectLines select;

void visit(uint8_t index) {
  current = index;
  uint8_t channel = chip_adc::BANDGAP;
  bool upperBank = false;
  conversionsLeft = BANDGAP_CONVERSIONS;
  if (index < inputCount) {
    const Wire wire = rig::wire(inputs[index].bay, inputs[index].signal);
    if (wire.via == Via::Mux) select.choose(wire.channel);
    channel = wire.pin & 7;
    upperBank = wire.pin & 8;
    conversionsLeft = CONVERSIONS_A_VISIT;
  }
  ADMUX = channel;
  ADCSRB = upperBank ? _BV(3) : 0;  // MUX5, which only the Mega has
}

void convert() { ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0); }

void checkReference(int16_t bandgap) {
  if (bandgap >= BANDGAP_MIN && bandgap <= BANDGAP_MAX) return;
  for (uint8_t bay = 0; bay < rig::BAY_COUNT; bay++) readings::spoil(bay, Failure::BadReference);
}

}  // namespace

namespace chip_adc {

// The scan follows a Gray code, so that one select line changes at a time and the multiplexers
// never brush past other channels.
void begin() {
  select.begin(rig::buses().voltageSelect);
  for (uint8_t step = 0; step < 16; step++) {
    for (uint8_t bay = 0; bay < rig::BAY_COUNT; bay++) {
      for (uint8_t signal = 0; signal < VOLTAGES; signal++) {
        const Wire wire = rig::wire(bay, signal);
        if (wire.onArduino() && wire.channel == (step ^ step >> 1)) {
          inputs[inputCount++] = {bay, signal};
        }
      }
    }
  }
  loop_until_bit_is_clear(ADCSRA, ADSC);  // after a watchdog restart, one may be under way
  visit(0);
  convert();
}

void poll() {
  if (bit_is_set(ADCSRA, ADSC)) return;
  const int16_t code = int16_t(ADC);
  conversionsLeft--;
  if (current < inputCount) {
    readings::add(inputs[current].bay, inputs[current].signal, code);
    if (!conversionsLeft) visit(uint8_t(current + 1));
  } else if (!conversionsLeft) {
    checkReference(code);
    visit(0);
  }
  convert();
}

}  // namespace chip_adc

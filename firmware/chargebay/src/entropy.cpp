// The ATmega has no documented serial number, and clones differ in what they keep in the signature
// row, so the row is mixed with the noise of the converter.
#include "entropy.h"

#include <avr/boot.h>

#include "chip_adc.h"

namespace {

constexpr uint8_t SIGNATURE_BYTES = 32;
constexpr uint16_t CONVERSIONS = 1024;

uint32_t mix(uint32_t hash, uint8_t byte) { return (hash ^ byte) * 16777619; }  // FNV-1a

}  // namespace

uint32_t entropy::gather() {
  uint32_t hash = 2166136261;
  for (uint8_t i = 0; i < SIGNATURE_BYTES; i++) hash = mix(hash, boot_signature_byte_get(i));
  for (uint16_t i = 0; i < CONVERSIONS; i++) {
    // The eight inputs and the bandgap, which is off the rails even with nothing wired.
    ADMUX = i & 1 ? chip_adc::BANDGAP : i >> 1 & 7;
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    hash = mix(hash, uint8_t(ADC));
  }
  return hash;
}

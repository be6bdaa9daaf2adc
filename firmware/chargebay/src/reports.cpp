#include "reports.h"

#include "chip_enable.h"
#include "clock.h"
#include "line.h"
#include "readings.h"
#include "rig.h"
#include "status_pins.h"
#include "storage.h"

#define FIRMWARE_VERSION "1.0.0"

namespace {

constexpr uint8_t FRAME_PERIOD_MS = 250;
constexpr uint8_t ROUNDS_A_HELLO = 8;

// A round gives each bay one turn, evenly spaced. The first rounds send no frames: the filters are
// still charging, and a reading from then would be too low.
constexpr uint8_t SETTLING_ROUNDS = 2;

uint32_t lastTurnMs;
uint8_t turn, gapMs, rounds;
bool settled;
uint16_t seq;

uint8_t offsetMs(uint8_t bay) { return uint8_t(FRAME_PERIOD_MS * bay / rig::BAY_COUNT); }

PGM_P codeOf(Failure failure) {
  switch (failure) {
    case Failure::BadReference:
      return PSTR("bad_reference");
    case Failure::I2cHung:
      return PSTR("i2c_hung");
    case Failure::AdcMissing:
      return PSTR("adc_missing");
    default:
      return PSTR("adc_failed");
  }
}

bool wired(uint8_t bay, Signal signal) { return rig::wire(bay, signal).wired(); }

void report(uint8_t bay) {
  const readings::Voltages voltages = readings::take(bay);
  const status_pins::Activity chrg = status_pins::take(bay, CHRG);
  const status_pins::Activity stdby = status_pins::take(bay, STDBY);
  if (!settled) return;

  Line line;
  if (voltages.failure != Failure::None) {
    line.text(PSTR(" error code=")).text(codeOf(voltages.failure));
    line.number(PSTR(" bay="), bay + 1U).send();
    return;
  }
  line.number(PSTR(" seq="), seq++).number(PSTR(" ms="), clock::ms());
  line.number(PSTR(" bay="), bay + 1U);
  if (wired(bay, VCC)) line.signedNumber(PSTR(" vcc="), voltages.mv[VCC]);
  line.signedNumber(PSTR(" bat="), voltages.mv[BAT]);
  if (wired(bay, PROG)) line.signedNumber(PSTR(" prog="), voltages.mv[PROG]);
  if (wired(bay, TEMP)) line.signedNumber(PSTR(" temp="), voltages.mv[TEMP]);
  if (wired(bay, CHRG)) line.number(PSTR(" chrg="), chrg.lowPercent);
  if (wired(bay, STDBY)) line.number(PSTR(" stdby="), stdby.lowPercent);
  if (wired(bay, CHRG)) line.number(PSTR(" blinks="), chrg.falls);
  if (wired(bay, CE)) line.number(PSTR(" ce="), chip_enable::level(bay));
  line.send();
}

}  // namespace

namespace reports {

void hello() {
  Line line;
  line.text(PSTR(" hello id=")).hex(storage::boardId(), 8);
  line.number(PSTR(" fw=" FIRMWARE_VERSION " bays="), rig::BAY_COUNT).send();
}

void poll() {
  if (clock::ms() - lastTurnMs < gapMs) return;
  if (turn == 0 && rounds % ROUNDS_A_HELLO == 0) hello();
  report(turn);
  lastTurnMs += gapMs;
  gapMs = uint8_t(offsetMs(uint8_t(turn + 1)) - offsetMs(turn));
  if (++turn < rig::BAY_COUNT) return;
  turn = 0;
  if (++rounds == SETTLING_ROUNDS) settled = true;
}

}  // namespace reports

#include "commands.h"

#include "chip_enable.h"
#include "command_reader.h"
#include "line.h"
#include "reports.h"
#include "rig.h"
#include "uart.h"

namespace {

CommandReader reader;

// Both return the reason for a refusal, or nothing.
PGM_P setCe(uint8_t bay, bool level) {
  if (!rig::wire(bay, CE).wired()) return PSTR("not_wired");
  return chip_enable::set(bay, level) ? nullptr : PSTR("not_stored");
}

PGM_P carryOut(const Command &command) {
  if (command.kind == Command::Kind::Unknown) return PSTR("unknown_command");
  if (command.kind == Command::Kind::Identify) {
    reports::hello();
    return nullptr;
  }
  if (command.kind == Command::Kind::Set && command.bay <= rig::BAY_COUNT) {
    return setCe(uint8_t(command.bay - 1), command.ce);
  }
  return PSTR("bad_argument");
}

void answer(uint16_t tag, PGM_P refusal) {
  if (refusal) {
    Line().number(PSTR(" nak tag="), tag).text(PSTR(" why=")).text(refusal).send();
  } else {
    Line().number(PSTR(" ack tag="), tag).send();
  }
}

}  // namespace

// One byte a turn would fall behind the line, and no limit would let a flood starve the sampling.
void commands::poll() {
  char c;
  for (uint8_t budget = 16; budget && uart::read(c); budget--) {
    const Command command = reader.feed(c);
    if (command.kind != Command::Kind::None) answer(command.tag, carryOut(command));
  }
}

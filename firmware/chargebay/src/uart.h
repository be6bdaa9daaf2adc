// The serial port. Its buffers hold two frames, or a command for each of eight bays, so that
// sampling goes on while a line is sent and no command is lost while the EEPROM is written.
#pragma once

#include <stdint.h>

namespace uart {

void begin();
void write(char c);
bool read(char &c);

}  // namespace uart

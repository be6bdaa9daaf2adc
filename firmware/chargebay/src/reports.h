// The lines that the board sends unasked.
#pragma once

namespace reports {

void hello();
void poll();

}  // namespace reports

// A number that differs from board to board. It takes about 0.1 s.
#pragma once

#include <stdint.h>

namespace entropy {

uint32_t gather();

}  // namespace entropy

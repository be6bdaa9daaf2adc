// Turns received bytes into commands. It touches no hardware, so it can be fuzzed on a computer.
#pragma once

#include <stdint.h>

struct Command {
  enum class Kind : uint8_t { None, Identify, Set, Unknown, BadArgument };

  Kind kind;
  uint16_t tag;
  uint8_t bay;  // 1 to 16
  bool ce;
};

class CommandReader {
 public:
  // Kind::None until a line ends, and for a line that must get no answer.
  Command feed(char c);

 private:
  static constexpr uint8_t MAX_LENGTH = 64;

  char line_[MAX_LENGTH] = {};
  uint8_t length_ = 0;
  bool spoilt_ = false;
};

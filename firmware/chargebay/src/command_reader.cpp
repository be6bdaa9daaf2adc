#include "command_reader.h"

#include <string.h>

#include "crc.h"

namespace {

using Kind = Command::Kind;

constexpr Command NO_COMMAND = {Kind::None, 0, 0, false};
constexpr uint8_t PREFIX_LENGTH = 4, CHECKSUM_LENGTH = 5;
constexpr int32_t ABSENT = -1, INVALID = -2;

int hexDigit(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  if (c >= 'A' && c <= 'F') return c - 'A' + 10;
  if (c >= 'a' && c <= 'f') return c - 'a' + 10;
  return -1;
}

bool intact(const char *line, uint8_t length) {
  if (length < PREFIX_LENGTH + CHECKSUM_LENGTH || memcmp(line, "CB1 ", PREFIX_LENGTH)) return false;
  const char *star = line + length - CHECKSUM_LENGTH;
  uint16_t crc = CRC_START;
  while (line < star) crc = crcUpdate(crc, uint8_t(*line++));
  for (uint8_t i = CHECKSUM_LENGTH - 1; i > 0; i--, crc >>= 4) {
    if (hexDigit(star[i]) != int(crc & 0xF)) return false;
  }
  return *star == '*';
}

// A key that comes twice is as bad as a value out of range: either reading might be the wrong one.
void readNumber(const char *text, int32_t max, int32_t &field) {
  int32_t value = field == ABSENT && *text ? 0 : INVALID;
  for (; *text && value != INVALID; text++) {
    value = value * 10 + (*text - '0');
    if (*text < '0' || *text > '9' || value > max) value = INVALID;
  }
  field = value;
}

bool equal(const char *a, const char *b) { return strcmp(a, b) == 0; }

// A port that echoes hands the board its own lines, and answering those would never end.
bool isAnswer(const char *kind) { return equal(kind, "ack") || equal(kind, "nak"); }

Command parse(char *fields) {
  const char *kind = nullptr;
  int32_t tag = ABSENT, bay = ABSENT, ce = ABSENT;
  char *rest = nullptr;
  for (char *word = strtok_r(fields, " ", &rest); word; word = strtok_r(nullptr, " ", &rest)) {
    char *value = strchr(word, '=');
    if (!value) {
      if (!kind) kind = word;
      continue;
    }
    *value++ = '\0';
    if (equal(word, "tag")) readNumber(value, 65535, tag);
    if (equal(word, "bay")) readNumber(value, 16, bay);
    if (equal(word, "ce")) readNumber(value, 1, ce);
  }

  if (!kind || tag < 0 || isAnswer(kind)) return NO_COMMAND;
  if (equal(kind, "identify")) return {Kind::Identify, uint16_t(tag), 0, false};
  if (!equal(kind, "set")) return {Kind::Unknown, uint16_t(tag), 0, false};
  if (bay < 1 || ce < 0) return {Kind::BadArgument, uint16_t(tag), 0, false};
  return {Kind::Set, uint16_t(tag), uint8_t(bay), ce == 1};
}

}  // namespace

Command CommandReader::feed(char c) {
  if (c != '\n' && c != '\r') {
    if (length_ == MAX_LENGTH || c < ' ' || c > '~') {
      spoilt_ = true;
    } else {
      line_[length_++] = c;
    }
    return NO_COMMAND;
  }

  const uint8_t length = spoilt_ ? 0 : length_;
  length_ = 0;
  spoilt_ = false;
  if (!intact(line_, length)) return NO_COMMAND;
  line_[length - CHECKSUM_LENGTH] = '\0';
  return parse(line_ + PREFIX_LENGTH);
}

// Feeds standard input to the sketch's command reader, and prints each command that it finds.
#include <cstdio>
#include <memory>

#include "command_reader.h"

int main() {
  const char *const KINDS[] = {"none", "identify", "set", "unknown_command", "bad_argument"};
  const std::unique_ptr<CommandReader> reader(new CommandReader);
  for (int c; (c = std::getchar()) != EOF;) {
    const Command command = reader->feed(char(c));
    if (command.kind == Command::Kind::None) continue;
    std::printf("%s %d %d %d\n", KINDS[int(command.kind)], command.tag, command.bay, command.ce);
  }
}

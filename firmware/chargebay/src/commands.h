// Carries out and answers the bridge's commands.
#pragma once

namespace commands {

void poll();

}  // namespace commands

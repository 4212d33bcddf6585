#pragma once

namespace splitgame::app {

/// Opens the window, or writes an export, as the arguments say. Returns the exit status.
int runApplication(int argc, char** argv);

}  // namespace splitgame::app

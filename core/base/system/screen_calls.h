#pragma once

namespace splitgame {

/// For Windows only: holds back the screen saver and standby, or lets them come again.
void keepWindowsAwake(bool isWanted);

}  // namespace splitgame

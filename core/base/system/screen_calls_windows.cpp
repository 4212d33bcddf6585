#include <windows.h>

#include "system/screen_calls.h"

namespace splitgame {

void keepWindowsAwake(bool isWanted) {
    SetThreadExecutionState(ES_CONTINUOUS |
                            (isWanted ? ES_DISPLAY_REQUIRED | ES_SYSTEM_REQUIRED : 0));
}

}  // namespace splitgame

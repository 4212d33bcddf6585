#include "support/alarm.h"
#include "support/progress.h"

#include <algorithm>
#include <condition_variable>
#include <mutex>

namespace splitgame {

std::jthread alarmAfter(double seconds, const std::stop_source& source) {
    return std::jthread([seconds, source](const std::stop_token& dismissed) {
        constexpr double aYear = 3e7;
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any().wait_for(
            lock, dismissed, std::chrono::duration<double>(std::min(seconds, aYear)),
            [] { return false; });
        if (!dismissed.stop_requested()) requestStop(source);
    });
}

}  // namespace splitgame

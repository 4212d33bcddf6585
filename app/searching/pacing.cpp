#include "searching/pacing.h"

namespace splitgame::app {
namespace {

/// Two iterations show all that there is to a lattice search.
constexpr int passesInDetail = 4;

}  // namespace

Moment stepFrom(Moment moment, bool forwards) {
    if (moment.update == Moment::whole)
        return forwards ? Moment{moment.tick + 1, 0} : Moment{moment.tick, Moment::lastUpdate};
    if (forwards) return {moment.tick, moment.update + 1};
    return moment.update == 0 ? Moment{moment.tick - 1} : Moment{moment.tick, moment.update - 1};
}

Moment momentAfter(const Frame& frame, Pace pace) {
    constexpr int updatesInDetail = 3;
    const Moment now = frame.wish.moment;
    const bool isMidPass = now.update != Moment::whole;
    if (pace != Pace::Slow || !frame.lattice) return {now.tick + (isMidPass ? 0 : 1)};
    if (frame.wish.slice) return stepFrom(now, true);
    if (!isMidPass) return {now.tick + 1, now.tick < passesInDetail ? 0 : Moment::whole};
    // Evenly spaced, and always the last one, which is the nearest to the start.
    const int last = frame.lattice->updates - 1;
    const int stride = (last + updatesInDetail - 2) / (updatesInDetail - 1);
    return now.update == last ? Moment{now.tick}
                              : Moment{now.tick, std::min(last, now.update + stride)};
}

double briskSecondsOn(int tick) {
    return 1 / (1 + tick / 5.0);
}

double secondsOn(const Frame& frame, Pace pace) {
    const Moment now = frame.wish.moment;
    if (pace == Pace::Full) return 0;
    if (frame.act != Act::Searching) return pace == Pace::Slow ? 8 : 2.5;
    if (pace == Pace::Brisk) return briskSecondsOn(now.tick);
    if (frame.wish.slice && now.update != Moment::whole) return 1.5;
    return now.tick <= passesInDetail ? 5 : 3 * briskSecondsOn(2 * (now.tick - passesInDetail));
}

}  // namespace splitgame::app

#include "modes/searching/pacing.h"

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
    const Moment now = frame.wish.moment;
    const bool isMidPass = now.update != Moment::whole;
    if (pace != Pace::Slow || !frame.lattice) return {now.tick + (isMidPass ? 0 : 1)};
    if (frame.wish.slice) return stepFrom(now, true);
    if (!isMidPass) return {now.tick + 1, now.tick < passesInDetail ? 0 : Moment::whole};
    return {now.tick, frame.lattice->nextTelling};
}

double briskSecondsOn(int tick) {
    return 1 / (1 + tick / 5.0);
}

double secondsOn(const Frame& frame, Pace pace) {
    const Moment now = frame.wish.moment;
    if (pace == Pace::Full) return 0;
    if (frame.act != Act::Searching) return pace == Pace::Slow ? 10 : 2.5;
    if (pace == Pace::Brisk) return briskSecondsOn(now.tick);
    if (now.tick == 0) return 12;  // It has the most to read.
    if (frame.wish.slice && now.update != Moment::whole) return 1.5;
    return now.tick <= passesInDetail ? 6 : 3 * briskSecondsOn(2 * (now.tick - passesInDetail));
}

}  // namespace splitgame::app

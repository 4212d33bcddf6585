#include "modes/searching/playhead.h"

#include "support/size.h"

namespace splitgame::app {

Playhead::Playhead(SearchRun& run, Pace pace, Shading shading, bool plays)
    : run_(run), pace_(pace), wish_{.shading = shading}, isPlaying_(plays) {
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Playhead::moveOn);
    connect(&run, &SearchRun::advanced, this, &Playhead::catchUp);
    connect(&Theme::instance(), &Theme::changed, this, &Playhead::fetch);
    fetch();
}

void Playhead::play() {
    if (isAtEnd()) seek({});
    isPlaying_ = true;
    sinceMoved_ = {};
    run_.search().resume();
    wish_.trail.empty() && !fetching_.isRunning() && !isWaiting_ ? moveOn() : seek(wish_.moment);
    emit changed();
}

void Playhead::pause() {
    isPlaying_ = isHurrying_ = false;
    timer_.stop();
    run_.search().pause();
    // What it was waiting for must not come in the middle of the pause.
    if (std::exchange(isWaiting_, false) && shown_) wish_.moment = shown_->frame.wish.moment;
    if (!shown_) fetch();
    emit changed();
}

void Playhead::setPace(Pace pace) {
    pace_ = pace;
    sinceMoved_ = {};
    if (timer_.isActive()) scheduleNext();
}

void Playhead::hurry() {
    isPlaying_ = isHurrying_ = true;
    run_.search().resume();
    moveOn();
    emit changed();
}

void Playhead::stop() {
    run_.stop();
    hurry();
}

void Playhead::goTo(Moment moment) {
    if (isPlaying_) pause();
    seek(moment);
    emit changed();
}

void Playhead::follow(std::vector<FrameWish::Probe> trail) {
    pause();
    if (shown_) wish_.moment = shown_->frame.wish.moment;
    wish_.trail = std::move(trail);
    fetch();
}

void Playhead::setShading(Shading shading) {
    wish_.shading = shading;
    fetch();
}

void Playhead::setSlice(const std::optional<LatticeTable::Point>& slice) {
    wish_.slice = slice;
    seek({wish_.moment.tick, wish_.moment.update == Moment::whole ? Moment::whole : 0});
}

void Playhead::seek(Moment moment) {
    timer_.stop();
    const bool hasUpdates = run_.search().options().engine == EngineKind::Lattice &&
                            moment.tick > 0 &&
                            (!run_.result() || moment.tick < sizeOf(run_.passes()));
    if (!hasUpdates) moment = {moment.tick - (moment.update == Moment::lastUpdate ? 1 : 0)};
    wish_.moment = std::max(moment, Moment{0});
    wish_.trail.clear();
    fetch();
}

/// Lets a resting search go on as far as the wish needs.
bool Playhead::awaitPasses() {
    if (!run_.isRunning()) {
        if (wish_.moment.tick > run_.lastTick()) wish_.moment = {std::max(0, run_.lastTick())};
        return run_.lastTick() == none;
    }
    // Which updates the start needs is known only after the next splitting pass.
    const bool looksAhead = wish_.moment.update != Moment::whole && !wish_.slice &&
                            (run_.passes().empty() || !run_.passes().back().pass.endsSearch);
    const int needed = wish_.moment.tick + (looksAhead ? 1 + wish_.moment.tick % 2 : 0);
    passesAllowed_ = std::max({0, passesAllowed_, run_.lastTick()});
    for (; !isPlaying_ && passesAllowed_ < needed; ++passesAllowed_) run_.search().step();
    return needed > run_.lastTick();
}

void Playhead::fetch() {
    // A frame that waits for the engine cannot be cancelled, so only one is under way at a time.
    isOutdated_ = fetching_.isRunning();
    isWaiting_ = awaitPasses();
    if (isOutdated_ || isWaiting_) return;
    fetching_.start(
        [recording = run_.recording(), wish = wish_, palette = colors(),
         before = shown_](const Job::Context& job) {
            return makeShown(*recording, wish, palette, before, job.stop);
        },
        [this](ShownPtr shown) { receive(std::move(shown)); });
}

void Playhead::receive(ShownPtr shown) {
    shown_ = std::move(shown);
    sinceShown_ = {};
    const Frame& frame = shown_->frame;
    if (isOutdated_) {
        fetch();
    } else {
        wish_.moment = frame.wish.moment;
        if (frame.isLast) isPlaying_ = isHurrying_ = false;
    }
    frame.act == Act::Searching && !isAtEnd() ? run_.present(frame.analysis) : run_.presentResult();
    emit changed();
    secondsSpent_ += frame.seconds + sinceShown_.seconds();
    if (isPlaying_ && !fetching_.isRunning() && !isWaiting_) scheduleNext();
}

void Playhead::scheduleNext() {
    double seconds = secondsOn(shown_->frame, pace());
    if (run_.isRunning() && !run_.passes().empty()) {
        // Frames get a small part of the search's time, and some more for its very first moments.
        constexpr double shortestRest = 0.2, part = 0.05, headStart = 0.03;
        seconds = std::max({seconds, shortestRest,
                            (secondsSpent_ - headStart) / part - run_.passes().back().seconds});
    }
    timer_.start(static_cast<int>(1000 * std::max(0.0, seconds - sinceShown_.seconds())));
}

void Playhead::moveOn() {
    if (pace() == Pace::Full || !shown_) {
        const bool hasNews = !shown_ || Moment{run_.lastTick()} > shown_->frame.wish.moment;
        seek({hasNews || run_.result() ? run_.lastTick() : run_.lastTick() + 1});
        return;
    }
    Moment next = momentAfter(shown_->frame, pace());
    // A play that was held up skips the passes whose time has gone by.
    double late = std::exchange(sinceMoved_, {}).seconds() - secondsOn(shown_->frame, pace());
    while (pace() == Pace::Brisk && next.tick + 1 < sizeOf(run_.passes()) &&
           late > briskSecondsOn(next.tick)) {
        late -= briskSecondsOn(next.tick++);
    }
    seek(next);
}

void Playhead::catchUp() {
    if (run_.result() && (run_.result()->cutShort || (isPlaying_ && pace() == Pace::Full))) {
        // The result need not wait for its picture.
        run_.presentResult();
        seek({run_.lastTick()});
    } else if (isWaiting_) {
        fetch();
    } else if (timer_.isActive()) {
        scheduleNext();
    }
    emit changed();
}

}  // namespace splitgame::app

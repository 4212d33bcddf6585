#pragma once

#include <QTimer>

#include "modes/searching/pacing.h"
#include "modes/searching/shown.h"
#include "study/search_run.h"
#include "support/stopwatch.h"

namespace splitgame::app {

/// Which moment of a run is on the stage. It fetches the frames, and moves on while it plays.
class Playhead : public QObject {
    Q_OBJECT
public:
    Playhead(SearchRun& run, Pace pace, Shading shading, bool plays);

    /// Null until the first frame has come. It may lag behind the wish.
    const ShownPtr& shown() const { return shown_; }
    SearchRun& run() const { return run_; }
    const FrameWish& wish() const { return wish_; }
    bool isPlaying() const { return isPlaying_; }
    bool isAtEnd() const { return run_.result() && wish_.moment.tick >= run_.lastTick(); }
    /// Whether the wish is for a moment that the search has yet to come to.
    bool isWaiting() const { return isWaiting_; }

    /// Plays from the beginning, if it is at the end. In a pause the search rests too.
    void playOrPause() { isPlaying_ ? pause() : play(); }
    void setPace(Pace pace);
    /// Plays at full speed until it is paused.
    void hurry();
    /// Ends the search with its best so far, and goes to the result.
    void stop();

    // These pause.
    void goTo(Moment moment);
    void step(bool forwards) { goTo(stepFrom(place(), forwards)); }
    void stepPass() { goTo({place().passesOver() + 1}); }
    void follow(std::vector<FrameWish::Probe> trail);
    // These do not.
    void setShading(Shading shading);
    void setSlice(const std::optional<LatticeTable::Point>& slice);

signals:
    /// The frame, or the state of play.
    void changed();

private:
    Pace pace() const { return isHurrying_ ? Pace::Full : pace_; }
    /// Where a step starts from: what is on the screen, or what steps before have asked for.
    Moment place() const { return isPlaying_ && shown_ ? shown_->frame.wish.moment : wish_.moment; }
    void play();
    void pause();
    void seek(Moment moment);
    void fetch();
    bool awaitPasses();
    void receive(ShownPtr shown);
    void scheduleNext();
    void moveOn();
    void catchUp();

    SearchRun& run_;
    Pace pace_;
    FrameWish wish_;
    ShownPtr shown_;
    bool isPlaying_;
    bool isHurrying_ = false;
    bool isWaiting_ = false;
    bool isOutdated_ = false;
    int passesAllowed_ = 0;
    double secondsSpent_ = 0;
    Stopwatch sinceShown_;
    Stopwatch sinceMoved_;
    QTimer timer_;
    Job fetching_;
};

}  // namespace splitgame::app

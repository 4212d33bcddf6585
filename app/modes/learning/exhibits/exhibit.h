#pragma once

#include <memory>

#include "lessons/lesson.h"
#include "modes/learning/exhibits/canvas.h"

namespace splitgame::app {

/// A lesson's scene, alive: it goes through beats, and may have controls. The same one serves a
/// student, a room and a page.
class Exhibit {
public:
    /// Every exhibit is laid out for this width, and for at least this height.
    static constexpr QSizeF leastSize{1200, 440};

    explicit Exhibit(SceneSpec spec) : spec_(std::move(spec)), beat_(spec_.firstBeat) {}
    Exhibit(const Exhibit&) = delete;
    Exhibit& operator=(const Exhibit&) = delete;
    virtual ~Exhibit() = default;

    virtual void paint(Canvas& canvas, const QRectF& area) const = 0;
    /// What can be said of this beat, aloud. Empty if the step's own words will do.
    virtual QString caption() const { return {}; }

    int firstBeat() const { return std::min(spec_.firstBeat, lastBeat()); }
    int lastBeat() const { return std::min(spec_.lastBeat.value_or(lastOwnBeat()), lastOwnBeat()); }
    int beat() const { return std::min(beat_, lastBeat()); }
    void showBeat(int beat) { beat_ = std::clamp(beat, firstBeat(), lastBeat()); }
    /// The one that a handout shows.
    virtual int beatOnPaper() const { return lastBeat(); }
    /// What a student's button for the next beat says. Empty if there is to be none.
    virtual QString nextName(Audience /*audience*/) const { return "Go on"; }

    /// The ids of an exhibit's own controls count from 0.
    virtual void press(int /*id*/, Audience /*audience*/) {}
    virtual void slide(int /*id*/, double /*part*/) {}
    virtual void nudge(QPoint /*step*/) {}
    /// A key that it wants comes to `takeKey`, and has none of its usual meanings.
    virtual bool wantsKey(int /*key*/, Audience /*audience*/) const { return false; }
    virtual void takeKey(int /*key*/) {}
    /// Begins another play, if it is one and has ended. Returns whether it did.
    virtual bool dealAgain() { return false; }

    /// Whether a goal that waits for the scene is met.
    virtual bool meets(const Goal& goal) const {
        return !goal.event.empty() && beat() == lastBeat();
    }
    /// For a step that is skipped.
    virtual void solve(const Goal& /*goal*/) { showBeat(lastBeat()); }

protected:
    const SceneSpec& spec() const { return spec_; }
    virtual int lastOwnBeat() const { return 0; }

private:
    SceneSpec spec_;
    int beat_;
};
using ExhibitPtr = std::shared_ptr<Exhibit>;

/// Of a step that has a scene. It may take a second, and can run on any thread. What cannot be
/// shown becomes an exhibit that says why.
ExhibitPtr makeExhibit(const Lesson& lesson, int step, const std::stop_token& stop = {});

/// What an exhibit is made from.
struct Props {
    const SceneSpec& spec;
    const LessonStep& step;
    AnalysisPtr analysis;
    std::stop_token stop;
};
// One for each file. These throw InputError.
ExhibitPtr wordsExhibit(const SceneSpec& spec);
ExhibitPtr aliceExhibit(const Props& props);
ExhibitPtr eveExhibit(const Props& props);
ExhibitPtr cardExhibit(const Props& props);
ExhibitPtr graphExhibit(const Props& props);
ExhibitPtr boardExhibit(const Props& props);
ExhibitPtr slidersExhibit(const Props& props);
ExhibitPtr lapsExhibit(const Props& props);
ExhibitPtr searchExhibit(const Props& props);
ExhibitPtr ceilingExhibit(const Props& props);
ExhibitPtr gapExhibit(const Props& props);
ExhibitPtr playersExhibit(const Props& props);
ExhibitPtr ladderExhibit(const Props& props);
ExhibitPtr stancesExhibit(const Props& props);

}  // namespace splitgame::app

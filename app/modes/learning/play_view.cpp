#include "modes/learning/play_view.h"

namespace splitgame::app {

PlayView::PlayView(Workspace& workspace)
    : View(workspace), scene_(new ExhibitView("playScene", Audience::Room)) {
    setLayout(column({scene_}, 0));
    setFocusProxy(scene_);
    connect(scene_, &ExhibitView::changed, this, &PlayView::reportEnd);
}

void PlayView::playAs(SceneSpec::Kind role) {
    role_ = role;
    invalidate();
}

ExhibitPtr PlayView::exhibit() const {
    const auto found = plays_.find({shown().id, role_});
    return found == plays_.end() ? nullptr : found->second.exhibit;
}

void PlayView::refresh(Changes /*changes*/) {
    std::erase_if(plays_, [this](const auto& entry) {
        const int tab = entry.first.first;
        return tab == shown().id
                   ? !differsInWordsOnly(entry.second.of->protocol(), analysis().protocol())
                   : std::ranges::count(shown().tabs, tab, &TabLabel::id) == 0;
    });
    scene_->setExhibit(exhibit());
    if (exhibit()) return;
    job().start(
        [of = shown().analysis, spec = SceneSpec{role_}](const Job::Context& job) {
            return (spec.kind == SceneSpec::Eve ? eveExhibit
                                                : aliceExhibit)({spec, {}, of, job.stop});
        },
        [this, of = shown().analysis, key = std::pair(shown().id, role_)](const ExhibitPtr& made) {
            plays_[key] = {of, made};
            scene_->setExhibit(exhibit());
        },
        notices().failure("play this protocol"));
}

void PlayView::reportEnd() {
    const Exhibit* play = scene_->exhibit();
    if (play == nullptr || play->beat() < play->lastBeat()) return;
    workspace().lesson().report(events::conversationEnded);
    if (role_ == SceneSpec::Eve) workspace().lesson().report(events::accused);
}

}  // namespace splitgame::app

#pragma once

#include <map>

#include "modes/learning/exhibit_view.h"
#include "views/view.h"

namespace splitgame::app {

/// The open protocol played for real, with the user as Eve or as Alice. It takes the stage. Each
/// tab keeps its play and its tally until its protocol changes.
class PlayView : public View, public Drawable {
public:
    explicit PlayView(Workspace& workspace);

    SceneSpec::Kind role() const { return role_; }
    void playAs(SceneSpec::Kind role);
    /// Null while it is being made.
    ExhibitPtr exhibit() const;
    std::optional<Drawing> drawing() const override { return scene_->drawing(); }

protected:
    void refresh(Changes changes) override;

private:
    void reportEnd();

    struct Play {
        AnalysisPtr of;
        ExhibitPtr exhibit;
    };
    /// By the tab's id and the role.
    std::map<std::pair<int, SceneSpec::Kind>, Play> plays_;
    SceneSpec::Kind role_ = SceneSpec::Eve;
    ExhibitView* scene_;
};

}  // namespace splitgame::app

#pragma once

#include "modes/learning/play_view.h"
#include "widgets/segments.h"

namespace splitgame::app {

/// Beside a play: the choice of a role, and the ways to take it to a class.
class PlayPanel : public View {
    Q_OBJECT
public:
    explicit PlayPanel(Workspace& workspace);

    /// Takes the stage while this panel is shown.
    PlayView& view() const { return *view_; }
    void playAs(SceneSpec::Kind role);

signals:
    void presentingWanted();
    void cardsWanted();

protected:
    void refresh(Changes changes) override;

private:
    PlayView* view_;
    Segments* roles_;
    QLabel* advice_;
    QLabel* remark_;
    QPushButton* leaky_;
};

}  // namespace splitgame::app

#pragma once

#include <QPushButton>

#include "document/moves.h"

namespace splitgame::app {

class LooseEnds;
class SplitEditor;

/// Beside the stage in Build: the position, its splits, the editor, and help from the engine.
class BuildPage : public QWidget {
public:
    BuildPage(Workspace& workspace, Moves& moves);

    /// The editor, in place of the suggestions if those were shown.
    SplitEditor& showEditor();
    /// Forgets the split that was being prepared.
    void startAfresh();
    void focusNote();
    void showSuggestions(bool shown);
    /// Only the position, for a lesson's step in which nothing is built.
    void setPositionOnly(bool positionOnly);

private:
    void display();

    Workspace& workspace_;
    SplitEditor* editor_;
    LooseEnds* looseEnds_;
    QWidget* editing_;
    QWidget* suggestions_;
    QWidget* belowPosition_;
    QPushButton* suggest_;
    QPushButton* finish_;
    QWidget* help_;
    bool isPositionOnly_ = false;
};

}  // namespace splitgame::app

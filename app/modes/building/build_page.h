#pragma once

#include <QPushButton>

#include "study/workspace.h"

namespace splitgame::app {

class LooseEnds;
class ReworkTools;
class SplitEditor;

/// Beside the stage in Build: the position, its splits, the editor, and help from the engine.
class BuildPage : public QWidget {
public:
    explicit BuildPage(Workspace& workspace);

    /// The editor, in place of the suggestions if those were shown.
    SplitEditor& showEditor();
    void focusNote();
    void showSuggestions(bool shown);
    /// A lesson's step shows less.
    enum Scope : std::uint8_t { Everything, Lesson, PositionOnly };
    void setScope(Scope scope);
    ReworkTools& rework() const { return *rework_; }

private:
    void display();

    Workspace& workspace_;
    SplitEditor* editor_;
    LooseEnds* looseEnds_;
    QWidget* editing_;
    QWidget* suggestions_;
    QWidget* position_;
    QWidget* splits_;
    QWidget* tools_;
    QPushButton* suggest_;
    QPushButton* finish_;
    ReworkTools* rework_;
    QWidget* help_;
    QWidget* foot_;
    Scope scope_ = Everything;
};

}  // namespace splitgame::app

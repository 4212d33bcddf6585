#pragma once

#include <QPushButton>

#include "study/workspace.h"
#include "widgets/drawing.h"
#include "widgets/segments.h"

namespace splitgame::app {

class CurvePanel;
class LooseEnds;
class ReworkTools;
class SplitEditor;
class SplitsHere;

/// Beside the stage in Build: the position; its splits and the editor, its curve, or the tab's
/// versions; and help from the engine.
class BuildPage : public QWidget {
public:
    explicit BuildPage(Workspace& workspace);

    enum Sheet : std::uint8_t { Splitting, Curve, Versions };
    void turnTo(Sheet sheet);
    std::optional<Drawing> curve() const;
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
    SplitsHere* rows_;
    QWidget* splits_;
    QWidget* tools_;
    Segments* sheets_;
    /// In a lesson, which has only the first sheet.
    QWidget* heading_;
    QWidget* sheetRow_;
    CurvePanel* curve_;
    QWidget* versions_;
    QWidget* budget_;
    QPushButton* suggest_;
    QPushButton* finish_;
    ReworkTools* rework_;
    QWidget* help_;
    QWidget* foot_;
    Scope scope_ = Everything;
    Sheet sheet_ = Splitting;
};

}  // namespace splitgame::app

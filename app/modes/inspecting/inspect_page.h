#pragma once

#include "study/workspace.h"
#include "widgets/fold.h"

namespace splitgame::app {

class BoundsPanel;
class ComparePanel;
class SimplifyPanel;

/// Beside the stage in Inspect: the protocol's figures, and the questions that can be asked of it,
/// one open at a time.
class InspectPage : public QWidget {
public:
    enum Section : std::uint8_t { Rule, Score, Plays, Losses, Cycles, Smaller, Compare, Bounds };
    explicit InspectPage(Workspace& workspace);

    void open(Section section) { sections_[section]->setOpen(true); }
    /// For a lesson's step that needs one section. Without one, all come back.
    void showOnly(std::optional<Section> section);
    /// Opens that section, and sets it to work.
    void simplify();
    void compareWithVersion(const QString& id);
    BoundsPanel& bounds() const { return *bounds_; }

private:
    QWidget* summary_;
    SimplifyPanel* simplify_;
    ComparePanel* compare_;
    BoundsPanel* bounds_;
    std::array<Fold*, 8> sections_{};
};

}  // namespace splitgame::app

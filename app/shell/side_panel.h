#pragma once

#include <QStackedWidget>

#include "lessons/lesson.h"
#include "study/workspace.h"

namespace splitgame::app {

class BuildPage;
class InspectPage;
class LearnPage;
class SearchPanel;

enum class Mode : std::uint8_t { Build, Search, Inspect, Learn };

/// What stands to the right of the stage: a page for each mode. A lesson borrows from all of them.
class SidePanel : public QStackedWidget {
public:
    explicit SidePanel(Workspace& workspace);

    BuildPage& build() const { return *build_; }
    SearchPanel& search() const { return *search_; }
    InspectPage& inspect() const { return *inspect_; }
    LearnPage& learn() const { return *learn_; }

    void showMode(Mode mode);
    static bool isNeededBy(const LessonStep& step);
    /// Only the controls that the step needs.
    void showStep(const LessonStep& step);
    /// Fills those controls as the step says.
    void prepareStep(const LessonStep& step);
    /// Does what a skipped step was waiting for.
    void demonstrate(const LessonStep& step);

private:
    BuildPage* build_;
    SearchPanel* search_;
    InspectPage* inspect_;
    LearnPage* learn_;
};

}  // namespace splitgame::app

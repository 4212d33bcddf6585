#include "shell/side_panel.h"

#include "modes/building/build_page.h"
#include "modes/building/split_editor.h"
#include "modes/inspecting/bounds_panel.h"
#include "modes/inspecting/inspect_page.h"
#include "modes/learning/learn_page.h"
#include "modes/searching/search_panel.h"

namespace splitgame::app {

SidePanel::SidePanel(Workspace& workspace)
    : build_(new BuildPage(workspace)),
      search_(new SearchPanel(workspace)),
      inspect_(new InspectPage(workspace)),
      learn_(new LearnPage(workspace)) {
    setObjectName("sidePanel");
    setRole(this, "side");
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
    for (QWidget* page : std::initializer_list<QWidget*>{build_, search_, inspect_, learn_})
        addWidget(page);
}

void SidePanel::showMode(Mode mode) {
    build_->setScope(BuildPage::Everything);
    if (mode == Mode::Search) search_->enter(false);
    inspect_->showOnly(std::nullopt);
    learn_->setConversationOnly(false);
    setCurrentIndex(static_cast<int>(mode));
}

bool SidePanel::isNeededBy(const LessonStep& step) {
    return !step.scene && !step.shows.board &&
           (step.goal.concernsProtocol() || !step.panel.empty() || step.shows.position);
}

void SidePanel::showStep(const LessonStep& step) {
    // A step that asks for splits needs the editor, whatever panel it names.
    const std::string panel = step.goal.concernsProtocol() ? std::string() : step.panel;
    if (panel == "search") {
        showMode(Mode::Search);
        search_->enter(true);
    } else if (panel == "conversation") {
        showMode(Mode::Learn);
        learn_->setConversationOnly(true);
    } else if (panel == "bounds" || panel == "cycles") {
        showMode(Mode::Inspect);
        inspect_->showOnly(panel == "bounds" ? InspectPage::Bounds : InspectPage::Cycles);
    } else {
        showMode(Mode::Build);
        build_->setScope(!step.goal.concernsProtocol() && panel.empty() ? BuildPage::PositionOnly
                                                                        : BuildPage::Lesson);
    }
}

void SidePanel::prepareStep(const LessonStep& step) {
    build_->showEditor().showScale(step.shows.slice);
    if (step.search) search_->setUp(*step.search);
    inspect_->bounds().offerPolynomial(qs(step.polynomial));
}

void SidePanel::demonstrate(const LessonStep& step) {
    learn_->demonstrate(step.goal.event);
    if (step.goal.event == events::searchEnded) search_->runToTheEnd();
    if (!step.goal.event.starts_with("polynomial")) return;
    inspect_->bounds().offerPolynomial(qs(step.solvedPolynomial));
    inspect_->bounds().check();
}

}  // namespace splitgame::app

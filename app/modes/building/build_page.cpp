#include "modes/building/build_page.h"

#include "game/known_values.h"
#include "modes/building/hints_panel.h"
#include "modes/building/inspector.h"
#include "modes/building/loose_ends.h"
#include "modes/building/rework_tools.h"
#include "modes/building/split_editor.h"
#include "modes/building/splits_here.h"

namespace splitgame::app {

BuildPage::BuildPage(Workspace& workspace)
    : workspace_(workspace),
      editor_(new SplitEditor(workspace)),
      looseEnds_(new LooseEnds(workspace)),
      editing_(holding(column({editor_, looseEnds_}, 0))),
      suggestions_(new HintsPanel(workspace)),
      position_(holding(column({new Inspector(workspace), makeRule(Qt::Horizontal)}, 0))),
      splits_(holding(column({new SplitsHere(workspace), makeRule(Qt::Horizontal)}, 0))),
      tools_(holding(padded(column({editing_, suggestions_}), 14, 10))),
      suggest_(makeButton("suggest", "Suggest",
                          "List a few good splits here, in place of the editor (Ctrl+G)")),
      finish_(makeButton(
          "finish", "Finish for me",
          "Let the engine complete this position, as one step that can be undone (Ctrl+E)")),
      rework_(new ReworkTools(workspace)),
      help_(holding(row({{suggest_, 1}, {finish_, 1}}))),
      foot_(holding(
          column({makeRule(Qt::Horizontal), padded(column({help_, rework_}, 4), 14, 6)}, 0))) {
    suggest_->setCheckable(true);
    setLayout(column(
        {{makeScrollable(holding(column({position_, splits_, tools_, {}}, 0))), 1}, foot_}, 0));
    connect(suggest_, &QPushButton::toggled, this, &BuildPage::display);
    onClick(finish_, [&workspace] { workspace.moves().finishSelection(); });
    workspace.watch(this, Change::Tab, [this] { showSuggestions(false); });
    workspace.watch(this, Change::Hints | Change::Parts | Change::Line, [this] { display(); });
}

SplitEditor& BuildPage::showEditor() {
    showSuggestions(false);
    return *editor_;
}

void BuildPage::focusNote() {
    showSuggestions(false);
    looseEnds_->focusNote();
}

void BuildPage::showSuggestions(bool shown) {
    suggest_->setChecked(shown);
}

void BuildPage::setScope(Scope scope) {
    scope_ = scope;
    display();
}

void BuildPage::display() {
    const bool suggests = suggest_->isChecked() && workspace_.hintsOn();
    if (suggests && workspace_.study().state().isEditorTouched) workspace_.study().resetEditor();
    const WindowParts shows = workspace_.snapshot()->shows;
    editing_->setHidden(suggests);
    suggestions_->setVisible(suggests);
    position_->setVisible(shows.position);
    splits_->setVisible(shows.position && scope_ != PositionOnly);
    tools_->setHidden(scope_ == PositionOnly);
    looseEnds_->setVisible(shows.typing && shows.position);
    help_->setVisible(workspace_.hintsOn());
    rework_->setVisible(scope_ == Everything);
    foot_->setVisible(scope_ == Everything || (scope_ == Lesson && workspace_.hintsOn()));
    suggest_->setText(suggests ? "Back to the editor" : "Suggest");
    finish_->setEnabled(!isFinished(workspace_.study().selection()));
}

}  // namespace splitgame::app

#include "modes/building/build_page.h"

#include "game/known_values.h"
#include "modes/building/budget_row.h"
#include "modes/building/curve_panel.h"
#include "modes/building/hints_panel.h"
#include "modes/building/inspector.h"
#include "modes/building/loose_ends.h"
#include "modes/building/rework_tools.h"
#include "modes/building/split_editor.h"
#include "modes/building/splits_here.h"
#include "modes/building/versions_panel.h"

namespace splitgame::app {

BuildPage::BuildPage(Workspace& workspace)
    : workspace_(workspace),
      editor_(new SplitEditor(workspace)),
      looseEnds_(new LooseEnds(workspace)),
      editing_(holding(column({editor_, looseEnds_}, 0))),
      suggestions_(new HintsPanel(workspace)),
      position_(holding(column({new Inspector(workspace), makeRule(Qt::Horizontal)}, 0))),
      rows_(new SplitsHere(workspace)),
      splits_(holding(column({rows_, makeRule(Qt::Horizontal)}, 0))),
      tools_(holding(padded(column({editing_, suggestions_}), 14, 7))),
      sheets_(new Segments(
          {{"sheetSplit", "Splits", "The splits here, and the editor"},
           {"sheetCurve", "Curve", "The score as this point moves, and its formula (Alt+X)"},
           {"sheetVersions", "Versions", "What this tab has held before (Alt+V)"}})),
      heading_(makeLabel("Splits here", "heading")),
      sheetRow_(holding(padded(row({heading_, sheets_, {}, rows_->columns()}, 0), 14, 3))),
      curve_(new CurvePanel(workspace)),
      versions_(new VersionsPanel(workspace)),
      budget_(new BudgetRow(workspace)),
      suggest_(makeButton("suggest", "Suggest",
                          "List a few good splits here, in place of the editor (Ctrl+G)")),
      finish_(makeButton(
          "finish", "Finish for me",
          "Let the engine complete this position, as one step that can be undone (Ctrl+E)")),
      rework_(new ReworkTools(workspace)),
      help_(holding(row({{suggest_, 1}, {finish_, 1}}))),
      foot_(holding(column(
          {makeRule(Qt::Horizontal), padded(column({budget_, help_, rework_}, 4), 14, 6)}, 0))) {
    suggest_->setCheckable(true);
    setLayout(column(
        {{makeScrollable(holding(column(
              {position_, sheetRow_, splits_, tools_, {curve_, 1000}, {versions_, 1000}, {}}, 0))),
          1},
         foot_},
        0));
    connect(sheets_, &Segments::clicked, this,
            [this](int sheet) { turnTo(static_cast<Sheet>(sheet)); });
    connect(suggest_, &QPushButton::toggled, this,
            [this](bool isOn) { turnTo(isOn ? Splitting : sheet_); });
    // A draft is played from the editor, wherever it was begun.
    workspace.watch(this, Change::Editor, [this] {
        if (sheet_ != Splitting && workspace_.study().state().isEditorTouched) turnTo(Splitting);
    });
    onClick(finish_, [&workspace] { workspace.moves().finishSelection(); });
    workspace.watch(this, Change::Tab, [this] { showSuggestions(false); });
    workspace.watch(this, Change::Hints | Change::Parts | Change::Line, [this] { display(); });
}

void BuildPage::turnTo(Sheet sheet) {
    sheet_ = sheet;
    if (sheet != Splitting) {
        showSuggestions(false);
        if (workspace_.study().state().isEditorTouched) workspace_.study().resetEditor();
    }
    display();
}

std::optional<Drawing> BuildPage::curve() const {
    return curve_->drawing();
}

SplitEditor& BuildPage::showEditor() {
    showSuggestions(false);
    turnTo(Splitting);
    return *editor_;
}

void BuildPage::focusNote() {
    showEditor();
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
    const Sheet sheet = scope_ == Everything ? sheet_ : Splitting;
    sheets_->setChosen({sheet});
    sheets_->setVisible(scope_ == Everything);
    heading_->setVisible(scope_ != Everything);
    rows_->columns()->setVisible(sheet == Splitting);
    sheetRow_->setVisible(shows.position && scope_ != PositionOnly);
    splits_->setVisible(shows.position && scope_ != PositionOnly && sheet == Splitting);
    tools_->setVisible(scope_ != PositionOnly && sheet == Splitting);
    curve_->setVisible(sheet == Curve);
    versions_->setVisible(sheet == Versions);
    budget_->setVisible(scope_ == Everything);
    looseEnds_->setVisible(shows.typing && shows.position);
    help_->setVisible(workspace_.hintsOn());
    rework_->setVisible(scope_ == Everything);
    foot_->setVisible(scope_ == Everything || (scope_ == Lesson && workspace_.hintsOn()));
    suggest_->setText(suggests ? "Back to the editor" : "Suggest");
    finish_->setEnabled(!isFinished(workspace_.study().selection()));
}

}  // namespace splitgame::app

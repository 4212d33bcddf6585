#include "modes/inspecting/inspect_page.h"

#include "modes/inspecting/account_panel.h"
#include "modes/inspecting/bounds_panel.h"
#include "modes/inspecting/compare_panel.h"
#include "modes/inspecting/cycles_panel.h"
#include "modes/inspecting/loss_panel.h"
#include "modes/inspecting/plays_panel.h"
#include "modes/inspecting/rule_panel.h"
#include "modes/inspecting/simplify_panel.h"
#include "modes/inspecting/summary_panel.h"

namespace splitgame::app {

InspectPage::InspectPage(Workspace& workspace)
    : summary_(new SummaryPanel(workspace)),
      simplify_(new SimplifyPanel(workspace)),
      compare_(new ComparePanel(workspace)),
      bounds_(new BoundsPanel(workspace)) {
    const auto section = [](const char* id, const QString& title, const QString& tip,
                            QWidget* panel) {
        return new Fold(id, title, tip, holding(padded(row({panel}), 14, 6)), "section");
    };
    sections_ = {
        section("sectionRule", "The rule", "What the protocol does (Alt+R)",
                new RulePanel(workspace)),
        section("sectionScore", "Where the score comes from",
                "What the endings add and take back (Alt+O)", new AccountPanel(workspace)),
        section("sectionPlays", "How it plays", "How long the plays are, and when they pay (Alt+L)",
                new PlaysPanel(workspace)),
        section("sectionLosses", "Where it loses",
                "Against the best known play, and against the ceiling (Alt+P)",
                new LossPanel(workspace)),
        section("sectionCycles", "What the cycles save", "List and unroll the cycles (Alt+C)",
                new CyclesPanel(workspace)),
        section("sectionSmaller", "Make it smaller",
                "Trade value for size, or drop what is not used (Alt+S)", simplify_),
        section("sectionCompare", "Compare with…", "Lay another protocol over this one (Alt+W)",
                compare_),
        section("sectionBounds", "Bounds", "How much is left to gain, and why no more (Alt+B)",
                bounds_)};
    QBoxLayout* page = column({summary_}, 0);
    for (Fold* fold : sections_) {
        page->addWidget(fold);
        connect(fold, &Fold::opened, this, [this, fold] {
            for (Fold* other : sections_) other->setOpen(other == fold);
        });
    }
    page->addStretch(1);
    // The list of cycles takes all the height that is left.
    connect(sections_[Cycles], &Fold::toggled, this, [this, page](bool isOpen) {
        page->setStretchFactor(sections_[Cycles], isOpen ? 1000 : 0);
    });
    setLayout(row({makeScrollable(holding(page))}));
    open(Rule);
    connect(sections_[Compare], &Fold::opened, this,
            [&workspace] { workspace.navigation().go(Destination::Board); });
}

void InspectPage::simplify() {
    open(Smaller);
    simplify_->begin();
}

void InspectPage::compareWithVersion(const QString& id) {
    compare_->chooseVersion(id);
    open(Compare);
}

void InspectPage::showOnly(std::optional<Section> section) {
    summary_->setHidden(section.has_value());
    for (int other = 0; other < std::ssize(sections_); ++other)
        sections_[other]->setHidden(section && section != other);
    if (section) open(*section);
}

}  // namespace splitgame::app

#include "inspecting/inspect_page.h"

#include "inspecting/bounds_panel.h"
#include "inspecting/compare_panel.h"
#include "inspecting/cycles_panel.h"
#include "inspecting/lengths_panel.h"
#include "inspecting/simplify_panel.h"
#include "inspecting/summary_panel.h"

namespace splitgame::app {

InspectPage::InspectPage(Workspace& workspace)
    : summary_(new SummaryPanel(workspace)), bounds_(new BoundsPanel(workspace)) {
    const auto section = [](const char* id, const QString& title, const QString& tip,
                            QWidget* panel) {
        return new Fold(id, title, tip, holding(padded(row({panel}), 14, 6)), "section");
    };
    sections_ = {section("sectionCycles", "Cycles", "List and unroll the cycles (Alt+C)",
                         new CyclesPanel(workspace)),
                 section("sectionLengths", "Length of plays",
                         "How many rounds they take, and when they pay (Alt+L)",
                         new LengthsPanel(workspace)),
                 section("sectionSmaller", "Make it smaller",
                         "Trade value for size, or drop what is not used (Alt+S)",
                         new SimplifyPanel(workspace)),
                 section("sectionCompare", "Compare with…", "Against another open protocol (Alt+W)",
                         new ComparePanel(workspace)),
                 section("sectionBounds", "Bounds",
                         "How much is left to gain, and why no more (Alt+B)", bounds_)};
    QBoxLayout* page = column({summary_}, 0);
    for (Fold* fold : sections_) {
        page->addWidget(fold);
        connect(fold, &Fold::opened, this, [this, fold] {
            for (Fold* other : sections_) other->setOpen(other == fold);
        });
    }
    page->addStretch();
    setLayout(row({makeScrollable(holding(page))}));
}

void InspectPage::showOnly(std::optional<Section> section) {
    summary_->setHidden(section.has_value());
    for (const Section other : {Cycles, Lengths, Smaller, Compare, Bounds})
        sections_[other]->setHidden(section && section != other);
    if (section) open(*section);
}

}  // namespace splitgame::app

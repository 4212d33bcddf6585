#include "modes/building/rework_tools.h"

#include <QMenu>

#include "base/text.h"

namespace splitgame::app {

ReworkTools::ReworkTools(Workspace& workspace)
    : View(workspace, Change::Line),
      tune_(makeButton("tune", "Tune odds",
                       "Keep the shape, and move the points to where they score best (Ctrl+T)")),
      tidy_(makeButton("tidy", "Tidy numbers ▾",
                       "Keep the shape, and find small whole numbers for it (Ctrl+Shift+T)")),
      fromHere_(makeCheck("reworkFromHere", "below here",
                          "Keep the selected position and all above it as they are")) {
    auto* sizes = new QMenu(tidy_);
    for (const int largest : {20, 60, 200, 1000, 10'000})
        sizes->addAction("Entries up to " + qs(groupedText(largest)), this,
                         [this, largest] { moves().tidy(largest, isFromHere()); });
    tidy_->setMenu(sizes);
    // The menu takes the event by which the button would learn that the pointer has left.
    connect(sizes, &QMenu::aboutToHide, tidy_,
            [this] { tidy_->setAttribute(Qt::WA_UnderMouse, false); });
    setLayout(row({{tune_, 1}, {tidy_, 1}, fromHere_}));
    connect(tune_, &QPushButton::clicked, this, &ReworkTools::tune);
}

void ReworkTools::refresh(Changes /*changes*/) {
    tune_->setEnabled(!analysis().graph().splitsAt(Graph::start).empty());
    tidy_->setEnabled(tune_->isEnabled());
    fromHere_->setEnabled(shown().line.depth() > 0 && shown().selectedSplit() != none);
}

}  // namespace splitgame::app

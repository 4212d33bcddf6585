#include "modes/searching/ready_runs.h"

#include "ceiling/landmarks.h"
#include "widgets/widgets.h"

namespace splitgame::app {

ReadyRuns::ReadyRuns() : waiting_(makeLabel("Press Start, and the search appears here.", "muted")) {
    const auto offer = [this](const char* id, const QString& title, const QString& text,
                              const SearchOptions& options, Pace pace) {
        QPushButton* tile = makeTile(id, title, text);
        onClick(tile, [this, options, pace] { emit chosen(options, pace); });
        return tile;
    };
    offers_ = holding(column(
        {makeLabel("Watch a search", "title"),
         offer("runSlowly", "The paper's lattice search, slowly",
               "Under three minutes on a small table, to see each kind of step: splitting, scaling "
               "and the "
               "linear program.",
               {.engine = EngineKind::Lattice, .size = 14, .iterations = 14}, Pace::Slow),
         offer("runRecord", "The paper's record",
               QString("The same search with the settings that gave Doerr and Künnemann %1, in "
                       "about ten seconds.")
                   .arg(recordLandmark.text),
               {.engine = EngineKind::Lattice, .size = 50, .iterations = 20}, Pace::Brisk),
         offer("runBest", "The best we can do",
               "Splitgame's own ray search grows a strategy on the board, and leaves that record "
               "behind within a minute.",
               {.seconds = 60}, Pace::Brisk),
         offer("runCrowd", "A crowd",
               "Five players, in ten seconds: first on a grid of masses, and then off it.",
               {.engine = EngineKind::Levels, .start = Position::uniform(5), .seconds = 10},
               Pace::Brisk)},
        10));
    sized(offers_, [this] { offers_->setMaximumWidth(px(520)); });
    named(this, "readyRuns", "Searches to watch");
    setRole(this, "canvas");
    setLayout(row({makeScrollable(holding(
        padded(column({{}, row({{}, {offers_, 1000}, waiting_, {}}), {}}), 20, 12), "canvas"))}));
    setOffering(true);
}

void ReadyRuns::setOffering(bool offers) {
    offers_->setVisible(offers);
    waiting_->setVisible(!offers);
}

}  // namespace splitgame::app

#include <nlohmann/json.hpp>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "dice/deck_words.h"

namespace splitgame::cli {

ExitStatus dice(const Arguments& arguments) {
    checkOutput(arguments);
    const AnalysisPtr analysis = loadProtocol(arguments);
    bool wasInterrupted = false;
    const Deck deck = runWatched(
        arguments.quiet, "rounding the chances", wasInterrupted,
        [&](const Progress& progress) { return deckFor(*analysis, arguments.dice, progress); });
    using Json = nlohmann::ordered_json;
    Json cards = Json::array();
    for (const RoleCard& card : deck.cards) {
        Json next, announced;
        for (const int part : {0, 1}) {
            const bool ends = card.next[part] == none;
            next.push_back(ends ? Json() : Json(card.next[part]));
            announced.push_back(ends ? Json(card.announced[part]) : Json());
        }
        cards.push_back({{"speaker", card.speaker},
                         {"faces", card.faces},
                         {"next", next},
                         {"announce", announced},
                         {"answers", card.answers}});
    }
    Report report;
    report.describe(*analysis);
    // The score is that of the cards. The counts stay those of the protocol.
    report.addKey("lower_bound", decimal(deck.score, 12, Rounding::Down));
    report.addKey("exact", fractionText(deck.score));
    report.addKey("lower_bound_before", decimal(deck.protocolScore.value, 12, Rounding::Down));
    report.addKey("sides", deck.sides);
    report.addKey("cut_at", deck.cutAt ? Report::Value(*deck.cutAt) : nullptr);
    report.addKey("cards", Report::Nested{cards.dump()});
    report.noteInterrupt(wasInterrupted);
    report.deliverText(arguments, deckText(deck));
    return Done;
}

}  // namespace splitgame::cli

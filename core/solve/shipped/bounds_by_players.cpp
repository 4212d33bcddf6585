#include "shipped/bounds_by_players.h"

#include "constructions/constructions.h"
#include "shipped/library.h"
#include "shipped/shipped_ceiling.h"

namespace splitgame {

std::vector<BoundsForPlayers> boundsByPlayers(const std::stop_token& stop) {
    const auto rateOf = [&](Protocol protocol) {
        return Analysis(std::move(protocol), stop, Precision::Bounds).approximateRate(Graph::start);
    };
    std::vector<BoundsForPlayers> rows;
    for (int players = 2; players <= maxPlayers; ++players) {
        const Position start = Position::uniform(players, fraction(1, 2 * players));
        BoundsForPlayers& row = rows.emplace_back(BoundsForPlayers{
            players, rateOf(vote(players)), rateOf(droppingOut(start, greatPatience))});
        if (!libraryFor(players).empty()) row.best = libraryValue(start).value.get_d();
        row.ceiling = shippedCeiling().bounds.at(start).get_d();
    }
    return rows;
}

}  // namespace splitgame

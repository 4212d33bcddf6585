#include "conversation/board_play.h"

#include "conversation/drawing_lots.h"
#include "line/heaviest_lines.h"
#include "support/size.h"

namespace splitgame {

BoardPlay::BoardPlay(const Board& board, std::mt19937_64& random) {
    const Analysis& analysis = board.analysis();
    Oriented at;
    spots.push_back(board.entriesOf(at).spot());
    for (SplitId id = analysis.strategy()[at.node]; id != none; id = analysis.strategy()[at.node]) {
        if (sizeOf(steps) == HeaviestLines::mostTurns) return;
        const std::array<double, 2> weights = flowWeights(analysis.graph().move(id));
        const double lot = drawUniform(random);
        const int part = lot < weights[0] ? 0 : 1;
        const Orientations::Played played = board.orientations().play(at, id);
        if (lot >= weights[0] + weights[1] || played.parts[part].node == none) {
            outcome = GivenUp;
            return;
        }
        at = played.parts[part];
        rounds += played.speaker == none ? 0 : 1;
        steps.push_back({id, part});
        spots.push_back(board.entriesOf(at).spot(spots.back()));
    }
    winRate = toDouble(analysis.graph().stopRateBelow(at.node));
    outcome = drawUniform(random) < winRate ? Won : Lost;
}

LineOfPlay BoardPlay::line(const Analysis& analysis) const {
    LineOfPlay line(analysis.protocol().start);
    for (const Step& step : steps) line.advance(analysis.graph(), step);
    return line;
}

}  // namespace splitgame

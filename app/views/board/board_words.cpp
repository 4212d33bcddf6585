#include "views/board/board_words.h"

#include "base/text.h"
#include "game/known_values.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "refine/odds.h"

namespace splitgame::app {

QStringList whereabouts(const Position& position) {
    const auto massOf = [&](int player) {
        return position.portion(2 * player) + position.portion(2 * player + 1);
    };
    const auto oddsText = [&](int player) {
        const QString name = qs(playerName(player));
        if (massOf(player) == 0) return name + " is cleared";
        const Rational odds = oddsOf(position, player);
        return name + " at " +
               (odds.get_den() < 100 ? qs(odds.get_str()) : qs(fixedText(odds.get_d(), 4)));
    };
    QStringList suspects;
    for (const int player : {0, 1})
        suspects += qs(playerName(player) + " " + chanceText(massOf(player)));
    return {oddsText(0) + ", " + oddsText(1), "Eve suspects " + suspects.join(", ")};
}

QString dragAdvice(const Board& board, const LineOfPlay& line, bool offersTuning) {
    if (!BoardScene::isSmall(board) || line.next() != nullptr) return {};
    if (line.depth() == 0)
        return isFinished(line.position()) ? ""
                                           : "Drag out of the start: sideways, Alice speaks; up or "
                                             "down, Bob. At the edge, play ends.";
    // The first drag brings such a message with it.
    const std::vector<Spot> spots = spotsAlong(line);
    const QString opening =
        line.depth() == 2 && spots[0] == spots[1]
            ? "An opening hint is set for you, and only shifts who is suspected. "
            : "";
    // Four rounds are enough to beat 1/3. What is left is to find the odds.
    if (isFinished(line.position()) && line.depth() >= 4)
        return QString(
                   "Play ends here. For a better score, drag a point where two segments meet%1.")
            .arg(offersTuning ? ", or press Tune odds" : "");
    if (isFinished(line.position()))
        return opening +
               "Play ends here. To go on talking, drag an end of this segment in, close to its "
               "start.";
    const bool aliceIsNext = line.played().back().speaker() == 1;
    return opening +
           QString(
               "Drag %1 for %2 answer: try it out to the edge. Drop it on a position to join them.")
               .arg(aliceIsNext ? "sideways" : "up or down", aliceIsNext ? "Alice's" : "Bob's");
}

QStringList describePlace(const BoardScene& scene, const Board::Place& place) {
    const Board& board = scene.board();
    const Analysis& analysis = board.analysis();
    const Board::Mark& mark = board.marks()[place.mark];
    const Position position =
        analysis.graph().position(mark.node).mirrored(board.positionAt(place).symmetry);
    QStringList lines = whereabouts(position);
    if (mark.stance) lines.prepend(qs(stanceText(mark.stance->seenIn(place.image))));
    if (mark.isEnding()) {
        lines += "The players stop, and win " +
                 qs(percentText(analysis.graph().stopRate(mark.node).get_d()));
    } else {
        const Split split = analysis.graph().split(mark.split).orientedLike(position);
        lines += QString("Round %1: ").arg(board.roundOf(mark.node) + 1) +
                 qs(choiceText(board.stances(), split, mark.split));
        if (split.isRound())
            lines += qs(answerText(board.stances(), split, {mark.split, 0}) + ": " +
                        likelihoodText(split, 0));
    }
    if (mark.isEnding() && BoardScene::isOpen(board, mark.node))
        lines += "Drag along its segment to move it, and across to split it";
    const double flow = analysis.flow(mark.node);
    if (!mark.isUsed) {
        lines += "Not in use yet";
    } else if (mark.isOnCycle) {
        lines +=
            "On a cycle: " + qs(smallNumberText(flow)) + " visits a play, with its mirror images";
    } else {
        lines += qs(smallNumberText(100 * flow)) + "% of plays, with its mirror images";
    }
    if (mark.isUsed && !scene.amounts.empty() && scene.amounts[mark.node] > 0)
        lines +=
            scene.amountsCaption + (scene.amounts[mark.node] == 1
                                        ? ""
                                        : ": " + qs(smallNumberText(scene.amounts[mark.node])));
    return lines;
}

}  // namespace splitgame::app

#include "views/spoken.h"

#include "base/text.h"
#include "game/known_values.h"
#include "notation/stance_words.h"
#include "support/size.h"
#include "widgets/accessibility.h"

namespace splitgame::app {
namespace {

QString spokenPosition(const Position& position, Unit unit) {
    const std::vector<std::string> cells = cellTexts(position, unit);
    QStringList players;
    for (int entry = 0; entry < position.size(); entry += 2) {
        players += QString("%1 %2 with bit 0 and %3 with bit 1")
                       .arg(qs(playerName(entry / 2)), qs(cells[entry]), qs(cells[entry + 1]));
    }
    return players.join("; ");
}

QString spokenSplit(const Stances& stances, const Split& split, SplitId id, Unit unit) {
    QStringList answers;
    for (int part = 0; part < sizeOf(split.parts()); ++part) {
        answers += qs((split.isRound() ? answerText(stances, split, {id, part}) : "the rest") +
                      " leads to " + positionText(split.parts()[part], unit));
    }
    return qs(choiceText(stances, split, id)) + ": " + answers.join(", and ");
}

QString inWords(QString figure) {
    return figure.replace("≥", "at least").replace(" ≈", ", about").replace("≈", "about ");
}

QString spokenSelection(const StudyState& study, const QStringList& more) {
    constexpr int mostSplitsSpoken = 5;
    const Analysis& analysis = *study.analysis;
    const LineOfPlay& line = study.line;
    const Position& position = line.position();
    const Unit unit = study.unit;
    const QString score =
        "Success probability " + inWords(qs(scoreText(analysis.successProbability()))) + ".";
    if (position.isZero()) return "This answer is never given. " + score;
    const WinsAt wins(position, unit);
    QStringList sentences;
    if (line.depth() > 0) {
        const Turn& last = line.played().back();
        sentences +=
            QString("After step %1, ").arg(line.depth()) + qs(moveText(*study.stances, last));
    } else {
        sentences += position == analysis.protocol().start ? "At the start" : "Away from the start";
    }
    sentences += "Position: " + spokenPosition(position, unit);
    sentences += more;
    sentences +=
        inWords(QString("Stopping here wins %1 of %2")
                    .arg(wins.atLeast({position.stopPayoff() / position.mass()}), wins.whole()));
    const NodeId node = study.selectedNode();
    const auto ids = node == none ? std::span<const SplitId>() : analysis.graph().splitsAt(node);
    if (ids.empty()) sentences += isFinished(position) ? "Play ends here" : "No split here yet";
    for (int index = 0; index < std::min(mostSplitsSpoken, sizeOf(ids)); ++index) {
        const Split split = playedAt(analysis.graph().split(ids[index]), position);
        sentences += QString("Split %1 of %2, ").arg(index + 1).arg(ids.size()) +
                     spokenSplit(*study.stances, split, ids[index], unit);
        sentences +=
            QString("It wins %1, and is %2")
                .arg(inWords(wins.atLeast(analysis.valueOf(split).times(1 / split.whole().mass()))),
                     analysis.strategy()[node] == ids[index] ? "in use" : "not in use yet");
    }
    return (sentences << score).join(". ");
}

}  // namespace

void speakSelection(QWidget& widget, const StudyState& study, const QStringList& more) {
    const QString words = spokenSelection(study, more);
    if (words == widget.accessibleDescription()) return;
    widget.setAccessibleDescription(words);
    // Qt 6.4 reports that a description has changed, but not to what, so Orca says nothing.
    if (QT_VERSION < QT_VERSION_CHECK(6, 8, 0) && widget.hasFocus()) announce(widget, words);
}

}  // namespace splitgame::app

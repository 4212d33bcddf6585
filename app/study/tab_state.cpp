#include "study/tab_state.h"

#include <QDateTime>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include "base/text.h"
#include "formats/reader.h"
#include "hints/round_limit.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

qint64 latestRank = 0;

}  // namespace

StoredLine StoredLine::of(const LineOfPlay& line) {
    StoredLine stored{.root = line.root().text(), .depth = line.depth()};
    for (const Turn& turn : line.turns()) stored.steps.push_back(turn.step);
    return stored;
}

LineOfPlay StoredLine::in(const Analysis& analysis) const {
    const Graph& graph = analysis.graph();
    LineOfPlay line(analysis.protocol().start);
    try {
        const Position first = readPosition(root);
        if (graph.find(first) == none) return line;
        // Only an unattached root is not the start, whatever the start's scale is now.
        if (graph.find(first) != Graph::start) line = LineOfPlay(first);
    } catch (const InputError&) {
        return line;
    }
    for (const Step& step : steps) {
        const bool fits = step.split >= 0 && step.split < sizeOf(graph.protocol().splits) &&
                          graph.move(step.split).from == graph.find(line.position()) &&
                          step.part >= 0 && step.part < sizeOf(graph.split(step.split).parts());
        if (!fits) break;
        line.advance(graph, step);
    }
    return line.atDepth(depth);
}

qint64 TabState::newRank() {
    return latestRank = std::max(latestRank + 1, QDateTime::currentMSecsSinceEpoch());
}

std::optional<TabState> TabState::fromBytes(const QByteArray& bytes) {
    constexpr qint64 highestRank = qint64{1} << 52;
    const QJsonObject object = QJsonDocument::fromJson(bytes).object();
    const qint64 rank = object["rank"].toInteger(-1);
    if (rank < 0 || rank > highestRank) return std::nullopt;
    latestRank = std::max(latestRank, rank);
    StoredLine line{.root = object["root"].toString().toStdString(),
                    .depth = object["depth"].toInt()};
    for (const auto& step : object["steps"].toArray())
        line.steps.push_back({step.toArray().at(0).toInt(none), step.toArray().at(1).toInt()});
    TabState state{rank, object["current"].toBool(), object["modified"].toBool(true), line};
    // It becomes part of a path.
    state.key = object["key"].toString().remove(QRegularExpression("[^0-9a-f]")).left(32);
    if (const int limit = object["roundLimit"].toInt(); limit > 0)
        state.roundLimit = std::min(limit, mostLimitedRounds);
    return state;
}

QByteArray TabState::bytes() const {
    QJsonObject object{
        {"rank", rank}, {"current", isCurrent}, {"modified", isModified}, {"key", key}};
    if (roundLimit) object["roundLimit"] = *roundLimit;
    if (selection) {
        QJsonArray steps;
        for (const Step& step : selection->steps) steps.append(QJsonArray{step.split, step.part});
        object["root"] = qs(selection->root);
        object["steps"] = steps;
        object["depth"] = selection->depth;
    }
    return QJsonDocument(object).toJson(QJsonDocument::Compact);
}

}  // namespace splitgame::app

#include "study/versions.h"

#include <QDateTime>
#include <QHash>
#include <queue>
#include <ranges>

#include "base/paths.h"
#include "base/text.h"
#include "board/spot.h"
#include "formats/reader.h"
#include "protocol/editing.h"
#include "support/files.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// Writing a large protocol out, to hash its text, would keep a drag waiting.
QString fingerprintOf(const Protocol& protocol) {
    const auto hashOf = [](const Position& position, std::size_t seed) {
        return qHashMulti(seed, position.rayHash(), position.portion(0), position.portion(2),
                          position.unit().get_d());
    };
    // Qt's hash of a text differs from run to run.
    const std::hash<std::string> hashOfText;
    std::size_t hash = hashOf(protocol.start, hashOfText(protocol.title + '\n' + protocol.note));
    for (const Split& split : protocol.splits) {
        hash = hashOf(split.whole(), hash + hashOfText(split.note()));
        for (const Position& part : split.parts()) hash = hashOf(part, hash);
    }
    return QString::number(hash, 16);
}

/// The heaviest splits of the work, whether it pays yet or not.
QList<Version::Stroke> sketchOf(const Analysis& analysis) {
    constexpr int mostStrokes = 80;
    struct Visit {
        double mass;
        Position position;
        QPointF place;
        /// In a tree, how far its parts lie to the sides.
        double spread;
        bool operator<(const Visit& other) const { return mass < other.mass; }
    };
    const Graph& graph = analysis.graph();
    const Position& start = graph.protocol().start;
    const bool isBoard = start.players() == 2;
    const auto pointOf = [](const Position& position, QPointF before) {
        const Spot spot = PairEntries(position).spot(
            {static_cast<float>(before.x()), static_cast<float>(before.y())});
        return QPointF(spot.p, spot.q);
    };
    std::priority_queue<Visit> waiting;
    waiting.push({1, start, isBoard ? pointOf(start, {0.5, 0.5}) : QPointF(0.5, 1), 0.25});
    // The heaviest splits of a large protocol all lie at its start, so there it takes a sample.
    const int splits = sizeOf(graph.protocol().splits), stride = 2 * splits / mostStrokes;
    for (SplitId id = 0; isBoard && splits > 2 * mostStrokes && id < splits; id += stride) {
        const Position& whole = graph.split(id).whole();
        waiting.push({1, whole, pointOf(whole, {0.5, 0.5}), 0});
    }
    QSet<NodeId> seen;
    QList<Version::Stroke> strokes;
    while (!waiting.empty() && strokes.size() < mostStrokes) {
        const Visit visit = waiting.top();
        waiting.pop();
        const NodeId node = graph.find(visit.position);
        const SplitId id = node == none ? none : leadingSplit(analysis, node);
        if (id == none || seen.contains(node) || (!isBoard && visit.place.y() < 0.1)) continue;
        seen.insert(node);
        const Split split = graph.split(id).orientedLike(visit.position);
        for (int part = 0; part < sizeOf(split.parts()); ++part) {
            const Position& after = split.parts()[part];
            const QPointF place = isBoard
                                      ? pointOf(after, visit.place)
                                      : visit.place + QPointF((2 * part - 1) * visit.spread, -0.2);
            strokes += {{visit.place, place}, speakerOf(split)};
            waiting.push(
                {visit.mass * toDouble(split.weightBelow(part)), after, place, visit.spread / 2});
        }
    }
    return strokes;
}

}  // namespace

Version Version::of(const AnalysisPtr& analysis, const QString& cause) {
    const Protocol& held = analysis->protocol();
    const Summary& summary = analysis->summary();
    return {.id = fingerprintOf(held),
            .cause = cause,
            .time = QDateTime::currentMSecsSinceEpoch(),
            .score = qs(scoreText(analysis->successProbability())),
            .rate = analysis->approximateRate(Graph::start),
            .splits = summary.splits,
            .unusedSplits = sizeOf(held.splits) - summary.splits,
            .rounds = summary.rounds,
            .start = qs(held.start.reduced().text()),
            .game = qs(held.start.normalForm().text()),
            .sketch = sketchOf(*analysis),
            .protocol = {analysis, &held}};
}

Protocol Version::read(const std::stop_token& stop) const {
    return protocol ? *protocol : readProtocol(readFile(pathBytes(path)), stop);
}

QString splitsAndRoundsText(int splits, std::optional<int> rounds) {
    return qs(countText(splits, "split") + ", " +
              (rounds ? countText(*rounds, "round") : "endless"));
}

const Version* Versions::find(const QString& id) const {
    const auto found = std::ranges::find(list_, id, &Version::id);
    return found == list_.end() ? nullptr : &*found;
}

bool Versions::isBest(const Version& version) const {
    constexpr double rounding = 1e-13;
    return version.splits > 0 && std::ranges::none_of(list_, [&](const Version& other) {
               const double lead = other.rate - version.rate;
               return other.id != version.id && other.splits == version.splits &&
                      other.game == version.game &&
                      (lead > rounding || (lead > -rounding && other.time < version.time));
           });
}

void Versions::add(const Version& version) {
    if (find(version.id) != nullptr) return;
    list_.insert(std::ranges::lower_bound(list_, version.time, std::greater(), &Version::time),
                 version);
    keepToTheBudget();
}

void Versions::replace(const Version& version) {
    std::ranges::replace_if(
        list_, [&](const Version& old) { return old.id == version.id; }, version);
    keepToTheBudget();
}

void Versions::remove(const QString& id) {
    std::erase_if(list_, [&](const Version& version) { return version.id == id; });
}

void Versions::keepToTheBudget() {
    for (;;) {
        std::vector<const Version*> unnamed;
        qint64 bytes = 0;
        for (const Version& version : std::views::reverse(list_)) {
            if (!version.name.isEmpty()) continue;
            unnamed.push_back(&version);
            bytes += version.bytes;
        }
        if (sizeOf(unnamed) <= mostUnnamed && bytes <= mostUnnamedBytes) return;
        // The newest is the one that an edit has just replaced.
        if (unnamed.size() > 1) unnamed.pop_back();
        const auto plain =
            std::ranges::find_if(unnamed, [this](const Version* one) { return !isBest(*one); });
        remove(QString((plain == unnamed.end() ? unnamed.front() : *plain)->id));
    }
}

}  // namespace splitgame::app

#include "line/line_of_play.h"

#include <algorithm>
#include <unordered_set>

#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The part that is most worth following: it goes on, and it is heavy. Of two mirror images it is
/// the one whose splits a diagram draws: as it is written in a protocol of hand-made size, and
/// otherwise the first.
int mainPart(const Graph& graph, SplitId id, const Split& played) {
    constexpr int mostSplitsByHand = 40;
    const bool isHandMade = sizeOf(graph.protocol().splits) <= mostSplitsByHand;
    const auto merit = [&](int part) {
        const NodeId node = graph.move(id).to[part];
        const bool goesOn = node != none && !graph.splitsAt(node).empty();
        return std::tuple(
            goesOn, graph.move(id).weight[part],
            isHandMade && goesOn &&
                graph.split(graph.splitsAt(node)[0]).whole().hasCountsOf(played.parts()[part]));
    };
    return played.parts().size() == 2 && merit(1) > merit(0) ? 1 : 0;
}

}  // namespace

Split playedAt(const Split& written, const Position& position) {
    Split oriented = written.orientedLike(position);
    if (oriented.whole().unit() == position.unit()) return oriented;
    const Rational factor = position.unit() / oriented.whole().unit();
    const bool staysWhole = std::ranges::all_of(oriented.parts(), [&](const Position& part) {
        return part.isZero() || Rational(part.unit() * factor).get_den() == 1;
    });
    return staysWhole ? oriented.scaled(factor) : oriented;
}

bool LineOfPlay::beginsWith(const LineOfPlay& other) const {
    return root_ == other.root_ && other.depth_ <= sizeOf(turns_) &&
           std::ranges::equal(other.played(), std::span(turns_).first(other.depth_), {},
                              &Turn::step, &Turn::step);
}

LineOfPlay LineOfPlay::atDepth(int depth) const {
    LineOfPlay moved = *this;
    moved.depth_ = std::clamp(depth, 0, sizeOf(turns_));
    return moved;
}

LineOfPlay LineOfPlay::endingHere() const {
    LineOfPlay line = *this;
    line.turns_.erase(line.turns_.begin() + depth_, line.turns_.end());
    return line;
}

void LineOfPlay::advance(const Split& split, Step step) {
    Turn turn{playedAt(split, position()), step};
    turns_.erase(turns_.begin() + depth_, turns_.end());
    turns_.push_back(std::move(turn));
    ++depth_;
}

LineOfPlay LineOfPlay::goingOnWith(const Analysis& analysis, SplitId id) const {
    const Split played = playedAt(analysis.graph().split(id), position());
    LineOfPlay line = *this;
    line.advance(played, {id, mainPart(analysis.graph(), id, played)});
    return line.atDepth(depth_);
}

LineOfPlay LineOfPlay::continuedIn(const Analysis& analysis,
                                   const std::function<SplitId(NodeId)>& choice) const {
    constexpr int mostAhead = 12;
    LineOfPlay line = atDepth(sizeOf(turns_));
    // A cycle is followed once round; walking on brings the next lap.
    std::unordered_set<Ray> ahead;
    for (int depth = depth_; depth < line.depth_; ++depth) ahead.emplace(positionAt(depth));
    while (line.depth_ < depth_ + mostAhead && ahead.emplace(line.position()).second) {
        const NodeId node = analysis.graph().find(line.position());
        if (node == none) break;
        const SplitId chosen = choice ? choice(node) : none,
                      id = chosen != none ? chosen : leadingSplit(analysis, node);
        if (id == none) break;
        const Split played = playedAt(analysis.graph().split(id), line.position());
        line.advance(played, {id, mainPart(analysis.graph(), id, played)});
    }
    line.depth_ = depth_;
    return line;
}

LineOfPlay LineOfPlay::beside(const Analysis& analysis, int direction) const {
    if (depth_ == 0) return *this;
    const Graph& graph = analysis.graph();
    const Step last = turns_[depth_ - 1].step;
    std::vector<Step> steps;
    for (const SplitId id : graph.splitsAt(graph.move(last.split).from)) {
        for (int part = 0; part < sizeOf(graph.split(id).parts()); ++part)
            steps.push_back({id, part});
    }
    const auto place = std::ranges::find(steps, last) - steps.begin() + direction;
    if (place < 0 || place >= std::ssize(steps)) return *this;
    LineOfPlay line = atDepth(depth_ - 1);
    line.advance(graph, steps[place]);
    return line;
}

LineOfPlay LineOfPlay::movedTo(const Analysis& analysis) const {
    const Graph& graph = analysis.graph();
    LineOfPlay line(root_);
    // What lies further ahead was only a proposal, and the edit may have made a better one.
    for (const Turn& turn : std::span(turns_).first(std::min(depth_ + 1, sizeOf(turns_)))) {
        const NodeId node = graph.find(line.position());
        if (node == none) break;
        const std::span<const SplitId> ids = graph.splitsAt(node);
        const auto same = std::ranges::find_if(
            ids, [&](SplitId id) { return isSameMove(graph.split(id), turn.split); });
        if (same == ids.end()) break;
        // The same move may be written with its parts in the other order.
        const Split played = playedAt(graph.split(*same), line.position());
        const auto likeness = [&](int part) {
            return std::tuple(Ray(played.parts()[part]) == Ray(turn.arrival()),
                              played.parts()[part].hasCountsOf(turn.arrival()),
                              part == turn.step.part);
        };
        line.advance(played,
                     {*same, played.parts().size() == 2 && likeness(1) > likeness(0) ? 1 : 0});
    }
    return line.atDepth(depth_);
}

Rational scoreOf(const LineOfPlay& line, const Analysis& analysis) {
    constexpr std::size_t mostWords = 4;
    const Position& end = line.next() != nullptr ? line.next()->split.whole() : line.position();
    Rational earns;
    if (!end.isZero()) {
        earns =
            (line.next() != nullptr ? analysis.valueOf(line.next()->split) : analysis.valueOf(end))
                .value /
            end.mass();
    }
    for (int depth = line.depth() - 1; depth >= 0; --depth) {
        const Turn& turn = line.turns()[depth];
        Rational alike, elsewhere;
        for (const Position& part : turn.split.parts()) {
            if (Ray(part) == Ray(turn.arrival())) {
                alike += part.mass();
            } else {
                elsewhere += analysis.valueOf(part).value;
            }
        }
        earns = (alike * earns + elsewhere) / turn.split.whole().mass();
        if (mpz_size(earns.get_den_mpz_t()) > mostWords)
            earns = toRational(fixedBelow(earns.get_num(), earns.get_den()));
    }
    return earns;
}

}  // namespace splitgame

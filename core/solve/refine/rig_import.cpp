#include <unordered_map>

#include "game/known_values.h"
#include "line/heaviest_lines.h"
#include "protocol/editing.h"
#include "refine/odds.h"
#include "refine/rig.h"
#include "support/size.h"

namespace splitgame {

class RigImporter {
public:
    explicit RigImporter(const AnalysisPtr& analysis)
        : rig_(analysis), graph_(analysis->graph()), pointOfNode_(graph_.size(), none) {
        rig_.jointsBySplit_.assign(graph_.protocol().splits.size(), none);
    }

    Rig run(const LineOfPlay& line) {
        std::unordered_map<NodeId, SplitId> chosen;
        for (const Turn& turn : line.turns())
            chosen.emplace(graph_.move(turn.step.split).from, turn.step.split);
        addPoint(Graph::start, graph_.protocol().start);
        for (int index = 0; index < sizeOf(nodes_); ++index) {
            const NodeId node = nodes_[index];
            if (node == none) continue;
            const SplitId leading =
                chosen.contains(node) ? chosen[node] : leadingSplit(*rig_.analysis_, node);
            for (const SplitId id : graph_.splitsAt(node)) {
                const int first = addJoint(index, id);
                if (first != none && (id == leading || rig_.points_[index].leading == none))
                    rig_.points_[index].leading = first;
            }
        }
        nameVariables();
        rig_.findOrder();
        return std::move(rig_);
    }

private:
    static Rational oddsOfOne(const Position& position, int player) {
        return 1 - oddsOf(position, player);
    }

    /// Until `nameVariables`, the two coordinates of point i are the variables 2i and 2i + 1.
    int addPoint(NodeId node, const Position& position) {
        const int index = sizeOf(rig_.points_);
        rig_.points_.push_back({.odds = {{{2 * index}, {2 * index + 1}}},
                                .position = position,
                                .ratio = RayPoint::of(position).n});
        nodes_.push_back(isFinished(position) ? none : node);
        if (node != none) pointOfNode_[node] = index;
        growTies();
        return index;
    }

    void growTies() {
        nodes_.resize(rig_.points_.size(), none);
        while (ties_.size() < 2 * rig_.points_.size()) {
            const int coordinate = sizeOf(ties_);
            ties_.push_back({coordinate});
            odds_.push_back(oddsOfOne(rig_.points_[coordinate / 2].position, coordinate % 2));
        }
    }

    /// Endings that merely share a ray would tie rows together that have nothing to do with each
    /// other. So each gets a point of its own.
    Rig::Link linkTo(const Position& part, NodeId node, int twin) {
        if (node == none || bothBitsBound(part) == 0) return {};
        int point = twin != none ? twin : (isFinished(part) ? none : pointOfNode_[node]);
        if (point == none)
            point = isFinished(part) ? addPoint(none, part)
                                     : addPoint(node, rootPosition(graph_, node));
        const Symmetry symmetry = rig_.points_[point].position.symmetryTo(part);
        return {point, {symmetry.flipsBit, symmetry.movesPlayers()}};
    }

    /// Returns the joint that is played at the point; `none` if the split stays out of the rig.
    int addJoint(int point, SplitId id) {
        const Move& move = graph_.move(id);
        if (move.leadsNowhere()) return none;
        const Split split = graph_.split(id).orientedLike(rig_.points_[point].position);
        const Position& whole = split.whole();
        Rig::Joint joint{.point = point, .speaker = split.speaker(), .source = id};
        const bool isInTheMiddle =
            whole.counts()[0] == whole.counts()[1] && whole.counts()[2] == whole.counts()[3];
        for (int part = 0; part < sizeOf(split.parts()); ++part) {
            const bool isTwin = part == 1 && isInTheMiddle && move.to[0] == move.to[1];
            joint.parts[part] =
                linkTo(split.parts()[part], move.to[part], isTwin ? joint.parts[0].point : none);
        }
        if (joint.parts[0].point == none && joint.parts[1].point == none) return none;
        if (joint.parts[0].point != none && joint.parts[1].point != none) classify(joint, split);
        const bool movesOnlySuspicion = joint.blend != none;
        if (!movesOnlySuspicion) joint.point = rig_.seatFor(point);
        growTies();
        rig_.jointsBySplit_[id] = rig_.addJoint(joint);
        for (const Rig::Link& link : joint.parts) {
            for (int player = 0; player < 2 && link.point != none; ++player) {
                const Rig::Odds own = rig_.points_[joint.point].odds[player],
                                theirs = rig_.oddsOf(link, player);
                if (valueOf(own) == valueOf(theirs)) tie(own, theirs);
            }
        }
        return rig_.points_[point].joints.back();
    }

    void classify(Rig::Joint& joint, const Split& split) {
        const auto offset = [&](int part) {
            return sgn(valueOf(rig_.oddsOf(joint.parts[part], joint.speaker)) -
                       valueOf(rig_.points_[joint.point].odds[joint.speaker]));
        };
        joint.movesOdds = offset(0) * offset(1) < 0;
        if (joint.movesOdds) return;
        const auto used = [&](int part) {
            return shareOf(split.parts()[part], split.whole(), 1 - joint.speaker);
        };
        joint.blend = sizeOf(blends_);
        blends_.emplace_back(used(0) / (used(0) + used(1)));
    }

    Rational valueOf(Rig::Odds odds) const {
        return odds.isComplement ? Rational(1 - odds_[odds.variable]) : odds_[odds.variable];
    }

    /// Union-find, with the parity of each way to a root.
    Rig::Odds rootOf(Rig::Odds odds) {
        while (ties_[odds.variable].variable != odds.variable) {
            Rig::Odds& above = ties_[odds.variable];
            above = {ties_[above.variable].variable,
                     above.isComplement != ties_[above.variable].isComplement};
            odds = {above.variable, odds.isComplement != above.isComplement};
        }
        return odds;
    }

    void tie(Rig::Odds first, Rig::Odds second) {
        first = rootOf(first);
        second = rootOf(second);
        const bool differ = first.isComplement != second.isComplement;
        if (first.variable != second.variable) {
            ties_[second.variable] = {first.variable, differ};
        } else if (differ) {
            pinned_.push_back(first.variable);
        }
    }

    void nameVariables() {
        std::vector<int> names(ties_.size(), none);
        for (Rig::Point& point : rig_.points_) {
            for (Rig::Odds& odds : point.odds) {
                odds = rootOf(odds);
                if (names[odds.variable] == none)
                    names[odds.variable] = rig_.addVariable(odds_[odds.variable]);
                odds.variable = names[odds.variable];
            }
        }
        for (const int coordinate : pinned_)
            rig_.isPinned_[names[rootOf({coordinate}).variable]] = true;
        for (Rig::Joint& joint : rig_.joints_) {
            if (joint.blend == none) continue;
            joint.blend = rig_.addVariable(blends_[joint.blend]);
            // The start's ratio is given, so there the blend follows.
            rig_.isPinned_[joint.blend] = joint.point == Rig::start;
        }
    }

    Rig rig_;
    const Graph& graph_;
    std::vector<int> pointOfNode_;
    /// For each point, the node whose splits it takes, or `none`.
    std::vector<NodeId> nodes_;
    std::vector<Rig::Odds> ties_;
    std::vector<Rational> odds_;
    std::vector<Rational> blends_;
    std::vector<int> pinned_{0, 1};
};

std::optional<Rig> Rig::of(const AnalysisPtr& analysis, const LineOfPlay& line) {
    const Position& first = analysis->protocol().start;
    if (first.players() != 2 || isFinished(first)) return std::nullopt;
    return RigImporter(analysis).run(line);
}

}  // namespace splitgame

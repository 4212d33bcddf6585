// Makes a FloatProtocol of an exact one. Odds that a split keeps equal become one variable, so that
// a row or column of the board moves as a whole. They are found by union-find, with a parity on
// each link for odds that are equal to the other's complement.

#include <unordered_map>

#include "game/known_values.h"
#include "line/heaviest_lines.h"
#include "protocol/editing.h"
#include "refine/float_protocol.h"
#include "support/size.h"

namespace splitgame {

class FloatProtocol::Importer {
public:
    explicit Importer(const AnalysisPtr& analysis)
        : analysis_(*analysis),
          graph_(analysis->graph()),
          made_(graph_.protocol().start),
          nodes_(made_.nodes),
          written_(std::make_shared<Written>(
              Written{{analysis, &graph_.protocol()},
                      {graph_.protocol().start},
                      std::vector(graph_.protocol().splits.size(), none)})),
          nodeOfRay_(graph_.size(), none),
          odds_(made_.exact_) {
        made_.written_ = written_;
        nodeOfRay_[Graph::start] = start;
    }

    FloatProtocol run(const LineOfPlay& line) {
        std::unordered_map<NodeId, SplitId> chosen;
        for (const Turn& turn : line.turns())
            chosen.emplace(graph_.move(turn.step.split).from, turn.step.split);
        for (int done = 0; done < sizeOf(rays_); ++done) {
            const NodeId ray = rays_[done];
            const SplitId leading =
                chosen.contains(ray) ? chosen[ray] : leadingSplit(analysis_, ray);
            if (leading != none) addSplit(nodeOfRay_[ray], leading);
            for (const SplitId id : graph_.splitsAt(ray)) {
                if (id != leading) addSplit(nodeOfRay_[ray], id);
            }
        }
        nameVariables();
        made_.findOrder();
        return std::move(made_);
    }

private:
    /// Until `nameVariables`, each node has odds of its own, which are indices into `ties_`.
    int addPosition(const Position& position, NodeId ray) {
        Node node{.ratio = RayPoint::of(position).n, .isAsWritten = true};
        // The proved value is a good first guess for `settle`.
        node.value = analysis_.approximateRate(ray) * (1 + node.ratio);
        for (int player = 0; player < 2; ++player) {
            node.odds[player] = ties_.emplace_back(Odds{sizeOf(ties_)});
            odds_.push_back(splitgame::oddsOf(position, player));
        }
        nodes_.push_back(node);
        written_->positions.push_back(position);
        return sizeOf(nodes_) - 1;
    }

    /// Endings that merely share a ray would tie rows together that have nothing to do with each
    /// other. So each gets a node of its own.
    Link linkTo(const Position& part, NodeId ray, int twin) {
        if (ray == none || bothBitsBound(part) == 0) return {};
        int node = twin != none ? twin : nodeOfRay_[ray];
        if (node == none && isFinished(part)) {
            node = addPosition(part, ray);
        } else if (node == none) {
            node = nodeOfRay_[ray] = addPosition(rootPosition(graph_, ray), ray);
            rays_.push_back(ray);
        }
        const Symmetry symmetry = made_.writtenAt(node).symmetryTo(part);
        return {node, {symmetry.flipsBit, symmetry.movesPlayers()}};
    }

    /// The first split at a position goes into its node, and the others into variations.
    void addSplit(int home, SplitId id) {
        const Move& move = graph_.move(id);
        if (move.leadsNowhere()) return;
        const Split split = graph_.split(id).orientedLike(made_.writtenAt(home));
        const int speaker = split.speaker();
        const bool isInTheMiddle = std::ranges::all_of(
            nodes_[home].odds, [this](Odds odds) { return valueOf(odds) == Rational(1, 2); });
        std::array<Link, 2> parts;
        for (int part = 0; part < sizeOf(split.parts()); ++part) {
            const bool isTwin = part == 1 && isInTheMiddle && move.to[0] == move.to[1];
            parts[part] = linkTo(split.parts()[part], move.to[part], isTwin ? parts[0].node : none);
        }
        if (parts[0].node == none && parts[1].node == none) return;

        const auto offset = [&](int part) {
            return sgn(valueOf(made_.oddsOf(parts[part], speaker)) -
                       valueOf(nodes_[home].odds[speaker]));
        };
        const bool hasTwoParts = parts[0].node != none && parts[1].node != none,
                   movesOdds = hasTwoParts && offset(0) * offset(1) < 0,
                   isBlend = hasTwoParts && !movesOdds;
        int index = nodes_[home].stops() ? home : addVariation(home);
        if (home == start && !isBlend) index = made_.seatBelow(index, std::nullopt);
        written_->positions.resize(nodes_.size(), Position(made_.writtenAt(home)));
        written_->nodeOfSplit[id] = index;
        Node& node = nodes_[index];
        node.parts = parts;
        node.speaker = speaker;
        node.movesOdds = movesOdds;
        node.source = id;
        if (isBlend) {
            const auto used = [&](int part) {
                return shareOf(split.parts()[part], split.whole(), 1 - speaker);
            };
            node.blend = sizeOf(blends_);
            blends_.emplace_back(used(0) / (used(0) + used(1)));
        }
        const auto suspicion = [speaker](const Position& position) {
            return position.portion(2 * speaker) + position.portion(2 * speaker + 1);
        };
        for (int part = 0; part < 2; ++part) {
            if (parts[part].node == none) continue;
            node.shares[part] = toDouble(move.weight[part]) * suspicion(split.parts()[part]) /
                                suspicion(split.whole());
            for (int player = 0; player < 2; ++player)
                tieIfEqual(node.odds[player], made_.oddsOf(parts[part], player));
        }
    }

    int addVariation(int home) {
        nodes_.push_back({.odds = nodes_[home].odds,
                          .nextVariation = nodes_[home].nextVariation,
                          .variationOf = home});
        return nodes_[home].nextVariation = sizeOf(nodes_) - 1;
    }

    Rational valueOf(Odds odds) const {
        return odds.isComplement ? Rational(1 - odds_[odds.variable]) : odds_[odds.variable];
    }

    Odds rootOf(Odds odds) {
        while (ties_[odds.variable].variable != odds.variable) {
            Odds& above = ties_[odds.variable];
            above = {ties_[above.variable].variable,
                     above.isComplement != ties_[above.variable].isComplement};
            odds = {above.variable, odds.isComplement != above.isComplement};
        }
        return odds;
    }

    void tieIfEqual(Odds first, Odds second) {
        if (valueOf(first) != valueOf(second)) return;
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
        for (Node& node : nodes_) {
            for (Odds& odds : node.odds) {
                odds = rootOf(odds);
                if (names[odds.variable] == none)
                    names[odds.variable] = made_.addVariable(odds_[odds.variable]).variable;
                odds.variable = names[odds.variable];
            }
        }
        for (const int odds : pinned_) made_.isPinned_[names[rootOf({odds}).variable]] = true;
        for (int index = 0; index < sizeOf(nodes_); ++index) {
            // The start's ratio is given, so there the blend follows.
            if (int& blend = nodes_[index].blend; blend != none)
                blend = made_.addVariable(blends_[blend], made_.homeOf(index) == start).variable;
        }
    }

    const Analysis& analysis_;
    const Graph& graph_;
    FloatProtocol made_;
    std::vector<Node>& nodes_;
    std::shared_ptr<Written> written_;
    std::vector<int> nodeOfRay_;
    /// Those that have a node, in the order in which they were met.
    std::vector<NodeId> rays_{Graph::start};
    /// The first two odds are the start's.
    std::vector<Odds> ties_{{0}, {1}};
    std::vector<int> pinned_{0, 1};
    std::vector<Rational> odds_;
    std::vector<Rational> blends_;
};

std::optional<FloatProtocol> FloatProtocol::of(const AnalysisPtr& analysis,
                                               const LineOfPlay& line) {
    const Position& first = analysis->protocol().start;
    if (first.players() != 2 || isFinished(first)) return std::nullopt;
    return Importer(analysis).run(line);
}

}  // namespace splitgame

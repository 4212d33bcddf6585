#include "layout/diagram.h"

#include <fmt/format.h>

#include <algorithm>
#include <queue>

#include "formats/encoding.h"
#include "layout/card_text.h"
#include "layout/visible_part.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Item = Diagram::Item;
using Kind = Diagram::Kind;

double textWidth(const std::string& text) {
    return characterCount(text) * Diagram::letterWidth;
}

double widestCaption(const Item& item) {
    double widest = 0;
    for (const std::string& caption : item.captions) widest = std::max(widest, textWidth(caption));
    return widest;
}

std::size_t mixKeys(std::size_t first, std::size_t second) {
    return first * 0x100000001B3 + second + 1;
}

class DiagramBuilder {
public:
    DiagramBuilder(const Analysis& analysis, const DiagramSpec& spec, const std::stop_token& stop)
        : analysis_(analysis),
          graph_(analysis.graph()),
          spec_(spec),
          stop_(stop),
          visible_(analysis, spec) {}

    Diagram build() {
        if (spec_.laps > 0 && !spec_.loop.empty()) {
            addUnrolledLoop();
        } else {
            addForest();
        }
        arrange();
        return std::move(diagram_);
    }

private:
    void addForest() {
        for (const NodeId root : visible_.roots()) {
            const bool isFirst = root == visible_.roots().front();
            const bool isCentre = isFirst && spec_.centre && graph_.find(*spec_.centre) == root;
            const int parent = isCentre && spec_.only.empty() ? addParentsOf(root) : none;
            const int item =
                addPosition(isCentre ? *spec_.centre : graph_.position(root), {}, parent, true);
            if (!isFirst) diagram_.items[item].badge = "unattached";
            for (int next = item; next < sizeOf(diagram_.items); ++next) {
                if (diagram_.items[next].kind == Kind::Card) addSplitsOf(next);
            }
        }
        for (const Link& link : links_) addLink(link);
        for (const auto& [item, step] : parentsOfCentre_) {
            const int centre = cards_.at(visible_.roots().front());
            addEdge(item, centre, step, speakerOf(graph_.split(step.split))).isLink =
                diagram_.items[centre].parent != item;
        }
    }

    /// A row of the heaviest positions that lead to the centre. Returns the first.
    int addParentsOf(NodeId centre) {
        constexpr int most = 5;
        std::vector<Step> steps;
        for (SplitId id = 0; id < sizeOf(graph_.protocol().splits); ++id) {
            const Move& move = graph_.move(id);
            if (move.to[0] == centre || move.to[1] == centre)
                steps.push_back({id, move.to[0] == centre ? 0 : 1});
        }
        std::ranges::stable_sort(steps, std::greater(),
                                 [this](const Step& step) { return flowOf(step); });
        for (int index = 0; index < std::min(most, sizeOf(steps)); ++index) {
            const int item = addPosition(graph_.split(steps[index].split).whole(), {}, none, false);
            diagram_.items[item].captions.clear();
            diagram_.items[item].key += index;
            if (index + 1 == most && sizeOf(steps) > most)
                diagram_.items[item].badge = fmt::format("and {} more", sizeOf(steps) - most);
            parentsOfCentre_.emplace_back(item, steps[index]);
        }
        return parentsOfCentre_.empty() ? none
                                        : parentsOfCentre_[(parentsOfCentre_.size() - 1) / 2].first;
    }

    void addUnrolledLoop() {
        int item = addPosition(graph_.split(spec_.loop.front().split).whole(), {}, none, false);
        for (int index = 0; index < spec_.laps * sizeOf(spec_.loop); ++index) {
            const Step along = spec_.loop[index % sizeOf(spec_.loop)];
            Item& card = diagram_.items[item];
            card.kind = Kind::Card;
            card.captions.clear();
            if (index % sizeOf(spec_.loop) == 0)
                card.badge = fmt::format("lap {}", index / sizeOf(spec_.loop) + 1);
            const Split split = graph_.split(along.split).orientedLike(card.position);
            const int parent = item;
            for (int part = 0; part < sizeOf(split.parts()); ++part) {
                const int child =
                    addPosition(split.parts()[part], {along.split, part}, parent, false);
                addEdge(parent, child, {along.split, part}, speakerOf(split));
                if (part == along.part) item = child;
            }
        }
        Item& last = diagram_.items[item];
        last.kind = Kind::Leaf;
        last.captions = {"stop: pays " + payoffText(last.position, last.position.stopPayoff())};
    }

    /// `isHome` marks the one item at which a ray with splits is drawn.
    int addPosition(const Position& position, const Step& step, int parent, bool isHome) {
        throwIfStopped(stop_);
        Item item{Kind::Leaf, position, graph_.find(position), step, parent};
        item.cells = cellTexts(position);
        item.isUsed =
            step.split == none ? item.node != none && analysis_.isPlayed(item.node) : isUsed(step);
        item.isOnCycle = item.node != none && analysis_.isOnCycle(item.node);
        const bool hasSplits = item.node != none && !graph_.splitsAt(item.node).empty();
        item.key = Ray(position).hash();
        if (parent != none && !(hasSplits && isHome))
            item.key = mixKeys(diagram_.items[parent].key, step.part);
        if (isHome && item.node != none) cards_.try_emplace(item.node, sizeOf(diagram_.items));
        if (!hasSplits) {
            item.captions = {"pays " + payoffText(position, position.stopPayoff())};
        } else if (isHome && visible_.isExpanded(item.node)) {
            item.kind = Kind::Card;
        } else {
            item.kind = Kind::Stub;
            item.captions =
                isHome ? stubCaptions(item)
                       : std::vector{"worth " +
                                     payoffText(position, analysis_.valueOf(position).value)};
        }
        diagram_.items.push_back(std::move(item));
        return sizeOf(diagram_.items) - 1;
    }

    std::vector<std::string> stubCaptions(const Item& stub) const {
        const VisiblePart::Hidden hidden = visible_.hiddenBy(stub.node);
        const double percent = 100 * hidden.payoff;
        return {(hidden.hasMore ? "≥ " : "") + countText(hidden.positions, "position"),
                percent > 0 && percent < 0.1
                    ? "<0.1% of payoff"
                    : fmt::format("{:.{}f}% of payoff", percent, percent < 10 ? 1 : 0)};
    }

    int addChip(int parent, const Step& step, std::string text, const Position& position) {
        Item chip{Kind::Chip,
                  position,
                  graph_.find(position),
                  step,
                  parent,
                  mixKeys(diagram_.items[parent].key,
                          2 + 2 * static_cast<std::size_t>(step.split) + step.part)};
        chip.captions = {std::move(text)};
        chip.isUsed = isUsed(step);
        diagram_.items.push_back(std::move(chip));
        return sizeOf(diagram_.items) - 1;
    }

    void addSplitsOf(int card) {
        const Position position = diagram_.items[card].position;
        const std::vector<Step> steps = visible_.stepsAt(diagram_.items[card].node);
        int parent = card, variation = 1;
        for (const Step& step : steps) {
            const Split split = graph_.split(step.split).orientedLike(position);
            const bool rescales = split.whole() != position && hasShortEntries(position) &&
                                  hasShortEntries(split.whole());
            const std::string scale =
                rescales ? "× " + shortText(split.whole().unit() / position.unit(), 7) : "";
            if (step == steps.front()) {
                diagram_.items[card].badge +=
                    (diagram_.items[card].badge.empty() || scale.empty() ? "" : " ") + scale;
            } else if (step.part == 0) {
                parent = addChip(
                    card, step,
                    fmt::format("variation {}{}{}", ++variation, rescales ? " " : "", scale),
                    position);
                addEdge(card, parent, step, speakerOf(split));
            }
            const Position& part = split.parts()[step.part];
            if (visible_.isBranch(step)) {
                addEdge(parent, addPosition(part, step, parent, true), step, speakerOf(split));
            } else {
                links_.push_back({parent, step, speakerOf(split), part});
            }
        }
    }

    struct Link {
        int from;
        Step step;
        int speaker;
        Position part;
    };

    void addLink(const Link& link) {
        const NodeId node = graph_.move(link.step.split).to[link.step.part];
        const int target = cards_.at(node);
        const bool closes = visible_.closesCycle(link.step);
        std::string label = relationText(link.part, diagram_.items[target].position);
        const bool returns = closes && isOnCycle(link.step);
        if (returns) label = returnText(node) + (label.empty() ? "" : " · ") + label;
        int from = link.from;
        if (!label.empty()) {
            from = addChip(link.from, link.step, label, link.part);
            diagram_.items[from].isOnCycle = returns;
            addEdge(link.from, from, link.step, link.speaker).closesCycle = closes;
        }
        Diagram::Edge& edge = addEdge(from, target, link.step, link.speaker);
        edge.isLink = true;
        edge.closesCycle = closes;
    }

    std::string returnText(NodeId head) {
        // Each figure is a linear system over the whole cycle, so a huge one gets only a few.
        constexpr int mostWork = 30'000;
        if (const auto known = returnTexts_.find(head); known != returnTexts_.end())
            return known->second;
        returnWork_ += 20 + sizeOf(analysis_.components()[analysis_.components().of(head)]);
        if (returnWork_ > mostWork) return "returns";
        const Returning returning = analysis_.returning(head);
        const std::string exact = returning.exact ? returning.exact->get_str() : "";
        return returnTexts_[head] = (!exact.empty() && exact.size() <= 7
                                         ? exact
                                         : fmt::format("{:.3g}%", 100 * returning.approximate)) +
                                    " returns";
    }

    static int speakerOf(const Split& split) { return split.isRound() ? split.speaker() : none; }
    bool isUsed(const Step& step) const {
        const NodeId from = graph_.move(step.split).from;
        return analysis_.isPlayed(from) && analysis_.strategy()[from] == step.split;
    }
    bool isOnCycle(const Step& step) const {
        const Move& move = graph_.move(step.split);
        return isUsed(step) && move.to[step.part] != none &&
               analysis_.components().of(move.from) ==
                   analysis_.components().of(move.to[step.part]);
    }
    double flowOf(const Step& step) const {
        const Move& move = graph_.move(step.split);
        return isUsed(step) ? analysis_.flow(move.from) * toDouble(move.weight[step.part]) : 0;
    }

    Diagram::Edge& addEdge(int from, int to, const Step& step, int speaker) {
        diagram_.edges.push_back(
            {from, to, step, speaker, flowOf(step), isUsed(step), isOnCycle(step)});
        return diagram_.edges.back();
    }

    static void measure(Item& item) {
        if (item.kind == Kind::Chip) {
            item.box = {0, 0, widestCaption(item) + 14, Diagram::captionHeight + 4};
            return;
        }
        int characters = 0;
        for (const std::string& cell : item.cells) characters = std::max(characters, sizeOf(cell));
        item.box = Diagram::cardBox(item.position.players(), characters);
    }

    void arrange() {
        TreeLayout layout;
        for (Item& item : diagram_.items) {
            measure(item);
            const Box extent = item.extent();
            layout.add({item.parent, item.box.width, item.box.height, -extent.left,
                        extent.right() - item.box.width, extent.height - item.box.height});
        }
        for (const Diagram::Edge& edge : diagram_.edges) {
            if (edge.isLink) layout.link(edge.from, edge.to);
        }
        layout.arrange();
        for (int item = 0; item < sizeOf(diagram_.items); ++item)
            diagram_.items[item].box = layout.box(item);
        for (Diagram::Edge& edge : diagram_.edges)
            edge.curve = edge.isLink ? layout.route(edge.from, edge.to) : layout.branch(edge.to);
        diagram_.bounds = layout.bounds();
    }

    const Analysis& analysis_;
    const Graph& graph_;
    const DiagramSpec& spec_;
    std::stop_token stop_;
    VisiblePart visible_;
    Diagram diagram_;
    std::unordered_map<NodeId, int> cards_;
    std::vector<Link> links_;
    std::vector<std::pair<int, Step>> parentsOfCentre_;
    std::unordered_map<NodeId, std::string> returnTexts_;
    int returnWork_ = 0;
};

}  // namespace

DiagramSpec DiagramSpec::opening(const Protocol& protocol) {
    return {.detail = sizeOf(protocol.splits) <= defaultDetail ? defaultDetail : 12};
}

Box Diagram::cardBox(int players, int characters) {
    const double cellWidth = std::max(25.0, 7.4 * characters + 5);
    return {0, 0, 2 * (cellWidth + cardPadding), players * cellHeight + 2 * cardPadding};
}

Box Diagram::Item::extent() const {
    if (kind == Kind::Chip) return box;
    const double overhang = std::max(0.0, (widestCaption(*this) - box.width) / 2);
    const double beside = badge.empty() ? 0 : textWidth(badge) + 6;
    return {box.left - overhang, box.top, box.width + overhang + std::max(overhang, beside),
            box.height + (captions.empty() ? 0 : 3 + sizeOf(captions) * captionHeight)};
}

int Diagram::find(const Position& position) const {
    const Ray ray(position);
    int best = none, bestMatch = 0;
    for (int index = 0; index < sizeOf(items); ++index) {
        const Item& item = items[index];
        if (item.kind == Kind::Chip || Ray(item.position) != ray) continue;
        const int match = 1 + (item.position.counts() == position.counts() ? 1 : 0) +
                          (item.position == position ? 1 : 0) + (item.kind == Kind::Card ? 3 : 0);
        if (match <= bestMatch) continue;
        best = index;
        bestMatch = match;
    }
    return best;
}

Diagram makeDiagram(const Analysis& analysis, const DiagramSpec& spec,
                    const std::stop_token& stop) {
    return DiagramBuilder(analysis, spec, stop).build();
}

}  // namespace splitgame

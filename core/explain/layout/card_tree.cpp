#include "layout/card_tree.h"

#include <fmt/format.h>

#include <algorithm>
#include <queue>

#include "constructions/ladder.h"
#include "layout/visible_part.h"
#include "line/heaviest_lines.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Item = Diagram::Item;
using Kind = Diagram::Kind;

std::size_t mixKeys(std::size_t first, std::size_t second) {
    return first * 0x100000001B3 + second + 1;
}

class CardTree {
public:
    CardTree(const Analysis& analysis, const DiagramSpec& spec, const std::stop_token& stop)
        : analysis_(analysis),
          graph_(analysis.graph()),
          spec_(spec),
          stop_(stop),
          line_(spec.line.value_or(LineOfPlay(analysis.protocol().start))),
          visible_(analysis, spec) {
        diagram_.unit = spec.unit ? *spec.unit : naturalUnit(analysis.protocol());
    }

    Diagram grow() {
        // Of a very long line only the end is drawn. Its beginning moves in strides, and so seldom.
        constexpr int stride = 50;
        const int skipped =
            std::max({spec_.centre.value_or(0), (line_.depth() / stride - 2) * stride, 0});
        if (spec_.root) {
            addRoot(LineOfPlay(*spec_.root), none);
            diagram_.items[0].hasAxes = *spec_.root == analysis_.protocol().start;
        } else if (spec_.centre || skipped > 0) {
            addRoot(line_.atDepth(skipped),
                    spec_.only.empty() ? addParentsOf(line_.atDepth(skipped)) : none);
        } else {
            addWholeProtocol();
        }
        if (spec_.line) followLine();
        for (Item& item : diagram_.items) {
            if (item.kind != Kind::Leaf || !hasSplits(item.node)) continue;
            const auto home = homes_.find(item.node);
            item.kind = home == homes_.end() ? Kind::Stub : Kind::Reference;
            item.home = home == homes_.end() ? none : home->second;
        }
        return std::move(diagram_);
    }

private:
    bool hasSplits(NodeId node) const { return node != none && !graph_.splitsAt(node).empty(); }

    void addWholeProtocol() {
        constexpr int mostRoots = 12;
        addRoot(LineOfPlay(analysis_.protocol().start), none);
        for (const NodeId root : spec_.only.empty() && mayHaveUnattachedSplits(analysis_)
                                     ? unattachedRoots(graph_)
                                     : std::vector<NodeId>()) {
            if (sizeOf(diagram_.roots) > mostRoots) break;
            addRoot(graph_.find(line_.root()) == root ? line_.atDepth(0)
                                                      : LineOfPlay(rootPosition(graph_, root)),
                    none);
        }
        if (std::ranges::none_of(
                diagram_.roots, [this](const auto& root) { return line_.beginsWith(root.second); }))
            addRoot(line_.atDepth(0), none);
    }

    void addRoot(const LineOfPlay& lead, int parent) {
        const int root = addPosition(lead.position(), {}, parent, Ray(lead.position()).hash());
        Item& item = diagram_.items[root];
        item.hasAxes = diagram_.roots.empty();
        item.isUsed = item.node != none && analysis_.isPlayed(item.node);
        if (!item.hasAxes) item.chance = "unattached";
        diagram_.roots.emplace_back(root, lead);
        for (const auto& [above, speaker] : std::exchange(parentsOfCentre_, {}))
            diagram_.edges.push_back(
                {.from = above, .to = root, .speaker = speaker, .isLink = above != parent});
        if (spec_.laps > 0 && !spec_.loop.empty()) {
            unrollLoop(root);
        } else if (item.node != none) {
            visible_.expandFrom(item.node);
            findHomes(root);
        }
    }

    /// A row of the heaviest positions that lead to the centre. Returns the middle one.
    int addParentsOf(const LineOfPlay& lead) {
        constexpr int most = 5;
        const NodeId centre = graph_.find(lead.position());
        std::vector<Step> steps;
        for (SplitId id = 0; id < sizeOf(graph_.protocol().splits) && centre != none; ++id) {
            const Move& move = graph_.move(id);
            if (move.to[0] == centre || move.to[1] == centre)
                steps.push_back({id, move.to[0] == centre ? 0 : 1});
        }
        std::ranges::stable_sort(steps, std::greater(),
                                 [this](const Step& step) { return flowOf(step); });
        for (int index = 0; index < std::min(most, sizeOf(steps)); ++index) {
            const Split& written = graph_.split(steps[index].split);
            const Split split = written.orientedLike(written.whole().mirrored(
                written.parts()[steps[index].part].symmetryTo(lead.position())));
            const int item =
                addPosition(split.whole(), {}, none, Ray(split.whole()).hash() + index + 1);
            diagram_.items[item].kind = Kind::Card;
            diagram_.items[item].speaker = speakerOf(split);
            if (index + 1 == most && sizeOf(steps) > most)
                diagram_.items[item].badge = fmt::format("and {} more", sizeOf(steps) - most);
            parentsOfCentre_.emplace_back(item, diagram_.items[item].speaker);
        }
        return parentsOfCentre_.empty() ? none
                                        : parentsOfCentre_[(parentsOfCentre_.size() - 1) / 2].first;
    }

    /// A ray's home is the card that is most like its split as written, which is where the user
    /// made it. A search writes its splits any way round, so there it is the highest card.
    void findHomes(int root) {
        const bool isHandMade = sizeOf(graph_.protocol().splits) <= DiagramSpec::defaultDetail;
        std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>>
            waiting;
        for (waiting.emplace(0, root); !waiting.empty();) {
            const int card = waiting.top().second;
            waiting.pop();
            const NodeId node = diagram_.items[card].node;
            if (!visible_.isExpanded(node) || homes_.contains(node)) continue;
            const int firstChild = sizeOf(diagram_.items);
            showSplits(card);
            for (int child = firstChild; child < sizeOf(diagram_.items); ++child) {
                const Item& item = diagram_.items[child];
                if (!item.isPosition() || !hasSplits(item.node)) continue;
                const Position& written = rootPosition(graph_, item.node);
                const int unlikeness =
                    written == item.position ? 0 : (written.hasCountsOf(item.position) ? 1 : 2);
                waiting.emplace(isHandMade ? unlikeness : 0, child);
            }
        }
    }

    void unrollLoop(int card) {
        for (int index = 0; index < spec_.laps * sizeOf(spec_.loop) && card != none; ++index) {
            const Step& step = spec_.loop[index % sizeOf(spec_.loop)];
            showSplits(card, step.split);
            if (index % sizeOf(spec_.loop) == 0)
                diagram_.items[card].badge =
                    fmt::format("lap {} ", index / sizeOf(spec_.loop) + 1) +
                    diagram_.items[card].badge;
            card = diagram_.childOf(card, step);
        }
        if (card != none) diagram_.items[card].node = none;  // The players stop here.
        homes_.clear();
    }

    void followLine() {
        const auto& [root, lead] = *std::ranges::find_if(
            diagram_.roots, [this](const auto& entry) { return line_.beginsWith(entry.second); });
        int card = root;
        for (int depth = lead.depth();
             depth <= line_.depth() && depth < sizeOf(line_.turns()) && card != none; ++depth) {
            const Step& step = line_.turns()[depth].step;
            const bool isPlace = depth == line_.depth();
            if (isPlace &&
                (diagram_.items[card].node == none || spec_.folded.contains(Ray(line_.position()))))
                break;
            if (diagram_.childOf(card, step) == none) {
                diagram_.followsLine = true;
                diagram_.items[card].node = graph_.move(step.split).from;
                diagram_.items[card].kind == Kind::Card ? addSplit(card, step.split, true)
                                                        : showSplits(card, step.split);
            }
            card = diagram_.cardAfter(card, step);
        }
    }

    void showSplits(int card, SplitId wanted = none) {
        const NodeId node = diagram_.items[card].node;
        std::vector<SplitId> ids = visible_.splitsShownAt(node);
        if (wanted != none && std::ranges::find(ids, wanted) == ids.end()) ids.push_back(wanted);
        diagram_.items[card].kind = Kind::Card;
        homes_.try_emplace(node, card);
        for (const SplitId id : ids) addSplit(card, id, ids.size() > 1);
    }

    void addSplit(int card, SplitId id, bool isOneOfSeveral) {
        const Item whole = diagram_.items[card];
        const Split split = playedAt(graph_.split(id), whole.position);
        const int speaker = speakerOf(split);
        const std::span<const SplitId> ids = graph_.splitsAt(whole.node);
        const int index = static_cast<int>(std::ranges::find(ids, id) - ids.begin());
        const std::size_t key = mixKeys(whole.key, index);
        const Rational factor =
            inWholeNumbers(split.whole()).unit() / inWholeNumbers(whole.position).unit();
        const std::string scale =
            diagram_.unit == Unit::Percent || factor == 1 ? "" : "× " + shortText(factor, 7);
        int parent = card;
        if (isOneOfSeveral) {
            parent = addWords(Kind::Variation, card, id, mixKeys(key, 2),
                              variationText(split, index) + (scale.empty() ? "" : " " + scale));
            if (spec_.figuresOf) diagram_.items[parent].captions.push_back(spec_.figuresOf(split));
            addBranch(parent, speaker, flowOf({id, 0}) + flowOf({id, 1}));
        } else {
            const std::string counters = countersText(split);
            diagram_.items[card].badge =
                counters + (counters.empty() || scale.empty() ? "" : ", ") + scale;
        }
        diagram_.items[parent].isScaled = !scale.empty();
        diagram_.items[parent].speaker = speaker;
        diagram_.items[parent].hasNote = !noteBesideCounters(split).empty();
        for (int part = 0; part < sizeOf(split.parts()); ++part) {
            const int child =
                addPosition(split.parts()[part], {id, part}, parent, mixKeys(key, part));
            const std::string name =
                spec_.stances ? moveName(*spec_.stances, split, {id, part}) : "";
            diagram_.items[child].chance =
                (name.empty() ? "" : name + ", ") + chanceOf(split.weight(part));
            addBranch(child, speaker, flowOf({id, part}));
        }
        if (!isWorthDrawing(givenUp(split), diagram_.unit)) return;
        const int lost =
            addWords(Kind::GivenUp, parent, id, mixKeys(key, 3),
                     diagram_.unit == Unit::Percent
                         ? "given up"
                         : shortText(split.droppedMass() * inWholeNumbers(split.whole()).unit() /
                                     split.whole().unit()) +
                               " given up");
        diagram_.items[lost].chance = chanceOf(split.droppedMass() / split.whole().mass());
        addBranch(lost, none, 0);
    }

    std::string chanceOf(const Rational& chance) const {
        constexpr int largestDenominator = 99'999;
        return spec_.hasFractions && chance.get_den() <= largestDenominator
                   ? chance.get_str()
                   : chanceText(chance.get_d());
    }

    int addPosition(const Position& position, const Step& step, int parent, std::size_t key) {
        throwIfStopped(stop_);
        Item item{Kind::Leaf, position, graph_.find(position), step, parent, key};
        item.cells = cellTexts(position, diagram_.unit);
        item.isOnCycle = item.node != none && analysis_.isOnCycle(item.node);
        diagram_.items.push_back(std::move(item));
        return sizeOf(diagram_.items) - 1;
    }

    int addWords(Kind kind, int parent, SplitId id, std::size_t key, std::string words) {
        Item item{
            kind, diagram_.items[parent].position, diagram_.items[parent].node, {id, 0}, parent,
            key};
        item.captions = {std::move(words)};
        diagram_.items.push_back(std::move(item));
        return sizeOf(diagram_.items) - 1;
    }

    void addBranch(int child, int speaker, double flow) {
        Item& item = diagram_.items[child];
        const NodeId from = graph_.move(item.step.split).from;
        item.isUsed = analysis_.isPlayed(from) && analysis_.strategy()[from] == item.step.split;
        const bool staysOnCycle =
            item.isUsed && item.isPosition() && item.node != none &&
            analysis_.components().of(from) == analysis_.components().of(item.node);
        diagram_.edges.push_back({item.parent, child, speaker, flow, item.isUsed, staysOnCycle});
    }

    double flowOf(const Step& step) const {
        const Move& move = graph_.move(step.split);
        return analysis_.strategy()[move.from] == step.split
                   ? analysis_.flow(move.from) * toDouble(move.weight[step.part])
                   : 0;
    }

    const Analysis& analysis_;
    const Graph& graph_;
    const DiagramSpec& spec_;
    std::stop_token stop_;
    LineOfPlay line_;
    VisiblePart visible_;
    Diagram diagram_;
    std::unordered_map<NodeId, int> homes_;
    /// Each with its speaker.
    std::vector<std::pair<int, int>> parentsOfCentre_;
};

}  // namespace

Diagram growCardTree(const Analysis& analysis, const DiagramSpec& spec,
                     const std::stop_token& stop) {
    return CardTree(analysis, spec, stop).grow();
}

}  // namespace splitgame

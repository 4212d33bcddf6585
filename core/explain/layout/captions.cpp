#include "layout/captions.h"

#include <fmt/format.h>

#include <map>

#include "protocol/elimination.h"

namespace splitgame {
namespace {

/// Notes an item's signs, and writes them. Both, where the home is not yet known, so that there is
/// room.
std::string mirrorSigns(Diagram::Item& item, const std::optional<Position>& home, const char* gap) {
    const auto [swapsPlayers, flipsBit] = item.signs =
        home ? mirroringOf(item.position, *home) : Mirroring{true, true};
    if (!swapsPlayers && !flipsBit) return {};
    return fmt::format("{}{}{}", gap, swapsPlayers ? swappedSign : "", flipsBit ? flippedSign : "");
}

class Captioner {
public:
    Captioner(Diagram& diagram, const Links& links, const Analysis& analysis,
              const DiagramSpec& spec, const std::stop_token& stop)
        : diagram_(diagram),
          items_(diagram.items),
          links_(links),
          analysis_(analysis),
          spec_(spec),
          budget_(mostWork, stop) {}

    void run(const std::stop_token& stop) {
        for (int index = 0; index < sizeOf(items_); ++index) {
            throwIfStopped(stop);
            Diagram::Item& item = items_[index];
            if (item.kind == Diagram::Kind::Leaf)
                item.captions = {
                    winsText(item.position, item.position.stopPayoff(), diagram_.unit)};
            if (item.kind == Diagram::Kind::Stub) describeStub(item);
            if (item.kind == Diagram::Kind::Reference && item.home != none)
                describeReference(index);
            if (isTerse()) shorten(item);
        }
        numberHomesOfOtherPieces();
    }

private:
    bool isTerse() const { return diagram_.isCompact && diagram_.unit == Unit::Percent; }

    /// The key says that the entries are percentages.
    static void shorten(Diagram::Item& item) {
        item.isBrief = item.kind == Diagram::Kind::Reference && !item.isJoined;
        if (item.isBrief) item.cells.clear();
        for (std::string& cell : item.cells) std::erase(cell, '%');
    }

    void describeStub(Diagram::Item& item) const {
        const auto home = spec_.homes.find(item.node);
        if (home == spec_.homes.end()) {
            item.captions = {"goes on…"};
            return;
        }
        item.kind = Diagram::Kind::Reference;
        item.captions = {fmt::format("{}[{}]{}", isTerse() ? "" : "goes on at ",
                                     home->second.number,
                                     mirrorSigns(item, home->second.position, " "))};
    }

    void describeReference(int index) {
        Diagram::Item& item = items_[index];
        const Diagram::Item& home = items_[item.home];
        if (item.isJoined) {
            item.chance += mirrorSigns(item, home.position, "");
            ++arrivalsDrawn_[item.home];
            return;
        }
        if (links_.lanes[index] >= 0) {
            const bool stays = staysOnCycle(diagram_, item, analysis_);
            const std::string share = stays && !isTerse() ? returningShare(index) : "";
            item.returns = true;
            item.hasReturningShare = !share.empty();
            item.captions = {share.empty() ? "returns" : share + " returns"};
            diagram_.edges.push_back({index, item.home, none, 0, item.isUsed, stays, true, true});
            ++arrivalsDrawn_[item.home];
        } else if (home.parent == item.parent && item.parent != none && !isTerse()) {
            item.captions = {"goes on alike"};
            ++arrivalsDrawn_[item.home];
        } else {
            const char* words = links_.closesCycle[index] ? "returns to " : "goes on as at ";
            item.captions = {(isTerse() ? "" : words) + numberOf(item.home)};
            const std::string share =
                links_.closesCycle[index] && !isTerse() ? returningShare(index) : "";
            item.hasReturningShare = !share.empty();
            if (item.hasReturningShare) item.captions[0].insert(0, share + " ");
        }
        if (isTerse()) {
            item.captions[0] += mirrorSigns(item, home.position, " ");
        } else if (std::string how = mirrorText(item.position, home.position); !how.empty()) {
            item.captions.push_back(std::move(how));
        }
    }

    void numberHomesOfOtherPieces() {
        for (int index = 0; index < sizeOf(items_); ++index) {
            const auto home = spec_.homes.find(items_[index].node);
            if (items_[index].kind == Diagram::Kind::Card && home != spec_.homes.end() &&
                arrivalsDrawn_[index] + (items_[index].parent == none ? 0 : 1) <
                    home->second.arrivals)
                numberOf(index);
        }
    }

    std::string numberOf(int home) {
        const auto given = spec_.homes.find(items_[home].node);
        const auto [entry, isNew] = numbers_.try_emplace(
            home, fmt::format("[{}]", given == spec_.homes.end() ? sizeOf(numbers_) + 1
                                                                 : given->second.number));
        items_[home].isNumbered = true;
        std::string& badge = items_[home].badge;
        if (isNew) badge = entry->second + (badge.empty() ? "" : " ") + badge;
        return entry->second;
    }

    /// For each item, the part of the mass at `home` that gets there before it is back at home,
    /// along the edges that are drawn:
    ///     mass[i] = chance[i] · mass[parent of i] + Σ mass[references to i],  mass[home] = 1.
    /// Exact where the picture shows fractions. Empty if that is too much work.
    std::optional<std::vector<Rational>> massFrom(int home) {
        const bool isExact = diagram_.unit == Unit::WholeNumbers;
        const Graph& graph = analysis_.graph();
        std::vector<Equation> rows(items_.size());
        for (int index = 0; index < sizeOf(items_); ++index) {
            const Diagram::Item& item = items_[index];
            if (item.kind == Diagram::Kind::Reference && item.home != none)
                rows[item.home].add(index, 1);
            const auto [split, part] = item.step;
            if (split == none || !item.isUsed) continue;
            Rational chance = 1;
            if (item.isPosition())
                chance = isExact ? graph.split(split).weight(part)
                                 : toRational(graph.move(split).weight[part]);
            rows[index].add(item.parent, chance);
        }
        rows[home] = {.constant = 1};
        constexpr int bitsOfAPercentage = 96;
        return solveByElimination(std::move(rows), budget_, isExact ? 0 : bitsOfAPercentage);
    }

    /// Empty if it is not known.
    std::string returningShare(int reference) {
        const int home = items_[reference].home;
        if (!massesFrom_.contains(home)) massesFrom_[home] = massFrom(home);
        if (!massesFrom_[home] || (*massesFrom_[home])[reference] <= 0) return {};
        const Rational& mass = (*massesFrom_[home])[reference];
        const bool isShort = diagram_.unit == Unit::WholeNumbers && mass.get_den() < 1000;
        return isShort ? mass.get_str() : chanceText(std::min(mass.get_d(), 1 - 1e-9));
    }

    /// About a fifth of a second, for all returns of a picture.
    static constexpr double mostWork = 5e7;

    Diagram& diagram_;
    std::vector<Diagram::Item>& items_;
    const Links& links_;
    const Analysis& analysis_;
    const DiagramSpec& spec_;
    /// For each home, beyond its own branch.
    std::map<int, int> arrivalsDrawn_;
    std::map<int, std::string> numbers_;
    std::map<int, std::optional<std::vector<Rational>>> massesFrom_;
    WorkBudget budget_;
};

}  // namespace

void addCaptions(Diagram& diagram, const Links& links, const Analysis& analysis,
                 const DiagramSpec& spec, const std::stop_token& stop) {
    Captioner(diagram, links, analysis, spec, stop).run(stop);
}

}  // namespace splitgame

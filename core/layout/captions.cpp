#include "layout/captions.h"

#include <fmt/format.h>

#include <cmath>
#include <map>

namespace splitgame {
namespace {

/// With a space before them. Both, where the home is not yet known, so that there is room.
std::string mirrorSigns(const Position& part, const std::optional<Position>& home) {
    const std::string how = home ? mirrorText(part, *home) : "swapped and flipped";
    if (how.empty()) return {};
    return fmt::format(" {}{}", how.find("swapped") == std::string::npos ? "" : swappedSign,
                       how.ends_with("flipped") ? flippedSign : "");
}

class Captioner {
public:
    Captioner(Diagram& diagram, const Links& links, const Analysis& analysis,
              const DiagramSpec& spec)
        : diagram_(diagram),
          items_(diagram.items),
          links_(links),
          analysis_(analysis),
          spec_(spec) {}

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
                                     mirrorSigns(item.position, home->second.position))};
    }

    void describeReference(int index) {
        Diagram::Item& item = items_[index];
        const Diagram::Item& home = items_[item.home];
        if (item.isJoined) {
            item.chance += mirrorSigns(item.position, home.position);
            std::erase(item.chance, ' ');
            ++arrivalsDrawn_[item.home];
            return;
        }
        if (links_.lanes[index] >= 0) {
            const bool returns = staysOnCycle(diagram_, item, analysis_);
            item.captions = {returns && !isTerse() ? returnText(index) : "returns"};
            diagram_.edges.push_back({index, item.home, none, 0, item.isUsed, returns, true, true});
            ++arrivalsDrawn_[item.home];
        } else if (home.parent == item.parent && item.parent != none && !isTerse()) {
            item.captions = {"goes on alike"};
            ++arrivalsDrawn_[item.home];
        } else {
            const char* words = links_.closesCycle[index] ? "returns to " : "goes on as at ";
            item.captions = {(isTerse() ? "" : words) + numberOf(item.home)};
        }
        if (isTerse()) {
            item.captions[0] += mirrorSigns(item.position, home.position);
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
        std::string& badge = items_[home].badge;
        if (isNew) badge = entry->second + (badge.empty() ? "" : " ") + badge;
        return entry->second;
    }

    /// The part of the mass at a reference's home that first comes back there by this reference,
    /// along the edges that are drawn. Empty if that does not settle within the work allowed.
    std::optional<double> massReturningBy(int reference) {
        constexpr int mostWork = 2'000'000;
        const int home = items_[reference].home;
        // mass[i] = chance[i] * mass[parent of i] + the mass at the references to i, with 1 at
        // home.
        std::vector<double> mass(items_.size()), referred(items_.size());
        for (double change = 1; change > 1e-15;) {
            returnWork_ += sizeOf(items_);
            if (returnWork_ > mostWork) return std::nullopt;
            std::vector<double> next(items_.size());
            change = 0;
            for (int index = 0; index < sizeOf(items_); ++index) {
                const Diagram::Item& item = items_[index];
                double now = index == home ? 1 : referred[index];
                if (index != home && item.step.split != none && item.isUsed) {
                    const Move& move = analysis_.graph().move(item.step.split);
                    now += mass[item.parent] *
                           (item.isPosition() ? toDouble(move.weight[item.step.part]) : 1);
                }
                change += std::abs(now - std::exchange(mass[index], now));
                if (item.kind == Diagram::Kind::Reference && item.home != none)
                    next[item.home] += now;
            }
            referred = std::move(next);
        }
        return mass[reference];
    }

    std::string returnText(int reference) {
        const std::optional<double> mass = massReturningBy(reference);
        if (!mass || *mass <= 0) return "returns";
        const Rational simple = simplestNear(*mass, 1e-13);
        const bool isShort = diagram_.unit == Unit::WholeNumbers && simple.get_den() < 1000 &&
                             simple > 0 && simple < 1;
        return (isShort ? simple.get_str() : chanceText(std::min(*mass, 1 - 1e-9))) + " returns";
    }

    Diagram& diagram_;
    std::vector<Diagram::Item>& items_;
    const Links& links_;
    const Analysis& analysis_;
    const DiagramSpec& spec_;
    /// For each home, beyond its own branch.
    std::map<int, int> arrivalsDrawn_;
    std::map<int, std::string> numbers_;
    int returnWork_ = 0;
};

}  // namespace

void addCaptions(Diagram& diagram, const Links& links, const Analysis& analysis,
                 const DiagramSpec& spec, const std::stop_token& stop) {
    Captioner(diagram, links, analysis, spec).run(stop);
}

}  // namespace splitgame

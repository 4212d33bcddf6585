#include "layout/captions.h"

#include <fmt/format.h>

#include <map>

#include "support/size.h"

namespace splitgame {
namespace {

class Captioner {
public:
    Captioner(Diagram& diagram, const Analysis& analysis)
        : diagram_(diagram), items_(diagram.items), analysis_(analysis) {
        for (const Diagram::Item& item : items_)
            depths_.push_back(item.parent == none ? 0 : depths_[item.parent] + 1);
    }

    void run(const std::stop_token& stop) {
        for (int index = 0; index < sizeOf(items_); ++index) {
            throwIfStopped(stop);
            Diagram::Item& item = items_[index];
            if (item.kind == Diagram::Kind::Leaf)
                item.captions = {
                    winsText(item.position, item.position.stopPayoff(), diagram_.unit)};
            if (item.kind == Diagram::Kind::Stub) item.captions = {"goes on…"};
            if (item.kind == Diagram::Kind::Reference) describeReference(index);
        }
    }

private:
    /// The nearest card above that lies on the item's ray; `none` if there is none.
    int earlierVisit(int index) const {
        int above = items_[index].parent;
        while (above != none && !(items_[above].isPosition() &&
                                  items_[above].node == items_[index].node && isBelowARoot(above)))
            above = items_[above].parent;
        return above;
    }

    /// Along branches, and the references so far that are no arcs.
    bool leadsTo(int from, int to) const {
        std::vector<bool> reached(items_.size());
        reached[from] = true;
        for (bool grew = true; std::exchange(grew, false);) {
            const auto reach = [&](int item) {
                grew = grew || !reached[item];
                reached[item] = true;
            };
            for (int item = 0; item < sizeOf(items_); ++item) {
                if (items_[item].parent != none && reached[items_[item].parent]) reach(item);
            }
            for (const auto& [reference, home] : goesOnAt_) {
                if (reached[reference]) reach(home);
            }
        }
        return reached[to];
    }

    bool isBelowARoot(int index) const { return index >= diagram_.roots.front().first; }

    void describeReference(int index) {
        constexpr int mostItemsForAllArcs = 80;
        Diagram::Item& item = items_[index];
        const int earlier = earlierVisit(index);
        if (earlier != none) item.home = earlier;
        const Diagram::Item& home = items_[item.home];
        const bool returns = item.step.split != none && item.isUsed && item.isOnCycle &&
                             analysis_.components().of(items_[item.parent].node) ==
                                 analysis_.components().of(item.node);
        // A cycle that runs through several branches comes back to no card above itself.
        const bool closes = earlier != none || (returns && sizeOf(items_) <= mostItemsForAllArcs &&
                                                leadsTo(item.home, index));
        if (!closes) goesOnAt_[index] = item.home;
        // An arc can only climb.
        if (closes && depths_[item.home] < depths_[index]) {
            item.captions = {returns ? returnText(item.node) : "returns"};
            diagram_.edges.push_back({index, item.home, none, 0, item.isUsed, returns, true, true});
        } else if (home.parent == item.parent && item.parent != none) {
            item.captions = {"goes on alike"};
        } else {
            item.captions = {"goes on as at " + numberOf(item.home)};
        }
        if (std::string how = mirrorText(item.position, home.position); !how.empty())
            item.captions.push_back(std::move(how));
    }

    std::string numberOf(int home) {
        const auto [entry, isNew] =
            numbers_.try_emplace(home, fmt::format("[{}]", numbers_.size() + 1));
        std::string& badge = items_[home].badge;
        if (isNew) badge = entry->second + (badge.empty() ? "" : " ") + badge;
        return entry->second;
    }

    std::string returnText(NodeId head) {
        // Each figure is a linear system over the whole cycle, so a huge one gets only a few.
        constexpr int mostWork = 30'000;
        if (const auto known = returnTexts_.find(head); known != returnTexts_.end())
            return known->second;
        returnWork_ += 20 + sizeOf(analysis_.components()[analysis_.components().of(head)]);
        if (returnWork_ > mostWork) return "returns";
        const Returning returning = analysis_.returning(head);
        const bool isExact = diagram_.unit == Unit::WholeNumbers && returning.exact &&
                             returning.exact->get_den() < 1000;
        return returnTexts_[head] =
                   (isExact ? returning.exact->get_str()
                            : chanceText(std::min(returning.approximate, 1 - 1e-9))) +
                   " returns";
    }

    Diagram& diagram_;
    std::vector<Diagram::Item>& items_;
    const Analysis& analysis_;
    std::vector<int> depths_;
    std::map<int, int> goesOnAt_;
    std::map<int, std::string> numbers_;
    std::map<NodeId, std::string> returnTexts_;
    int returnWork_ = 0;
};

}  // namespace

void addCaptions(Diagram& diagram, const Analysis& analysis, const std::stop_token& stop) {
    Captioner(diagram, analysis).run(stop);
}

}  // namespace splitgame

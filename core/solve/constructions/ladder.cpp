// The ladder's points on the board, for N rungs and the damping k. They are the odds for the bit on
// the table of a player with the counter i, where the other has the counter j:
//
//     one who backs it           1/2 + i / 2N
//     one who waits or withdrew  1/2 + (i - j) / 2Nk,  with j as it was when they last spoke
//
// The masses follow from the points, by the equations of refine/float_solving.cpp.
#include "constructions/ladder.h"

#include <fmt/format.h>

#include <charconv>
#include <map>

#include "refine/float_protocol.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr std::string_view speakersCounter = "Counters: speaker ", listenersCounter = ", listener ";

/// Makes each node once, as Alice speaks with a 1 on the table. Every function takes the speaker's
/// counter first.
class LadderBuilder {
public:
    explicit LadderBuilder(const Ladder& ladder) : rungs_(ladder.rungs()) {
        for (int rung = 0; rung <= rungs_; ++rung)
            backing_.push_back(made.addVariable(fraction(rungs_ + rung, 2 * rungs_)));
        for (int lead = -rungs_; lead <= rungs_; ++lead)
            waiting_.push_back(
                made.addVariable(Rational(1, 2) + fraction(lead, 2 * rungs_) / ladder.damping()));
        const Link proposal = backsAlone(0, 0);
        made.nodes[FloatProtocol::start].parts = {proposal.seenIn(swapped), proposal};
        made.settle({});
    }

    FloatProtocol made{Position::uniform(2)};
    /// For each node that has a split.
    std::vector<std::pair<int, std::array<int, 2>>> counters;

private:
    using Link = FloatProtocol::Link;
    using Odds = FloatProtocol::Odds;
    enum Kind : std::uint8_t { Alone, Answering, Together };
    static constexpr MirrorImage swapped{.swapsPair = true}, flipped{.flipsBit = true};

    Odds waiting(int own, int other) const { return waiting_[rungs_ + own - other]; }

    /// The speaker keeps the bit, or turns to the other one.
    Link backsAlone(int own, int other) {
        const auto backing = [this](int counter, int listener) {
            return counter == rungs_ ? ending(waiting(listener, counter - 1))
                                     : answers(listener, counter).seenIn(swapped);
        };
        return node(Alone, own, other, {backing_[own], waiting(other, own)}, [&] {
            return std::array{backing(own + 1, other), backing(other + 1, own).seenIn(flipped)};
        });
    }

    /// The speaker waits, or seconds. Waiting on the first proposal would be a step of length 0.
    Link answers(int own, int other) {
        if (own == 0 && other == 1) return bothBack(own, other);
        return node(Answering, own, other, {waiting(own, other - 1), backing_[other]}, [&] {
            return std::array{leftAlone(other, own), own <= other
                                                         ? bothBack(own, other)
                                                         : bothBack(other, own).seenIn(swapped)};
        });
    }

    /// The speaker climbs, or withdraws.
    Link bothBack(int own, int other) {
        return node(Together, own, other, {backing_[own], backing_[other]}, [&] {
            return std::array{own + 1 == rungs_ ? ending(backing_[other])
                                                : bothBack(other, own + 1).seenIn(swapped),
                              leftAlone(other, own)};
        });
    }

    Link leftAlone(int backer, int other) { return backsAlone(backer, other).seenIn(swapped); }

    Link ending(Odds listener) {
        const auto [entry, isNew] = endings_.try_emplace(listener.variable);
        if (isNew) entry->second = made.addEnding({backing_[rungs_], listener}, 1);
        return entry->second;
    }

    template <class Parts>
    Link node(Kind kind, int own, int other, const std::array<Odds, 2>& odds, Parts makeParts) {
        Link& link = links_[(kind * rungs_ + own) * rungs_ + other];
        if (link.node != none) return link;
        link = made.add({.odds = odds, .parts = makeParts(), .movesOdds = true});
        counters.emplace_back(link.node, std::array{own, other});
        return link;
    }

    int rungs_;
    std::vector<Odds> backing_;
    std::vector<Odds> waiting_;
    std::vector<Link> links_{static_cast<std::size_t>(3 * rungs_ * rungs_)};
    std::map<int, Link> endings_;
};

/// The line of a note that has the counters; empty if there is none.
std::string_view countersLine(const std::string& note) {
    const std::size_t begin = note.find(speakersCounter);
    if (begin == std::string::npos || (begin > 0 && note[begin - 1] != '\n')) return {};
    return std::string_view(note).substr(begin, note.find('\n', begin) - begin);
}

}  // namespace

Ladder::Ladder(int rungs, Rational damping) : rungs_(rungs), damping_(std::move(damping)) {
    // Every entry of every position would carry a longer denominator.
    constexpr long mostDenominator = 1'000'000;
    if (rungs < 1) throw InputError("a ladder has at least 1 rung");
    if (rungs > mostRungs)
        throw InputError(fmt::format(
            "a ladder has at most {} rungs: its positions grow with the square of that number, "
            "and more rungs change the score only in the sixth decimal place",
            mostRungs));
    if (damping_ < leastDamping || damping_ > mostDamping)
        throw InputError(
            fmt::format("the damping must lie between {} and {}", leastDamping, mostDamping));
    if (damping_.get_den() > mostDenominator)
        throw InputError(
            "the damping may have at most six decimal places, or a denominator of "
            "at most a million");
}

Ladder Ladder::within(int positions) {
    int rungs = 1;
    while (rungs < mostRungs && Ladder(rungs + 1).positions() <= positions) ++rungs;
    return Ladder(rungs);
}

double Ladder::estimate() const {
    return LadderBuilder(*this).made.rate();
}

Protocol Ladder::protocol(const std::stop_token& stop) const {
    LadderBuilder builder(*this);
    // This puts the heaviest splits first.
    builder.made.weigh(stop);
    FloatProtocol::Rounded rounded = builder.made.rounded(stop);
    Protocol& protocol = rounded.protocol;
    for (const auto& [node, counters] : builder.counters) {
        Split& split = protocol.splits.at(rounded.steps[node][0].split);
        split = split.withNote(
            fmt::format("{}{}{}{}", speakersCounter, counters[0], listenersCounter, counters[1]));
    }
    protocol.title = fmt::format("The ladder, {} rung{}", rungs_, rungs_ == 1 ? "" : "s");
    if (damping_ != usualDamping())
        protocol.title += 1'000'000 % damping_.get_den() == 0
                              ? fmt::format(", damping {:.7g}", damping_.get_d())
                              : ", damping " + damping_.get_str();
    protocol.note = fmt::format("Made by: splitgame-cli construct ladder --rungs {} --damping {}",
                                rungs_, damping_.get_str());
    return std::move(protocol);
}

std::optional<std::array<int, 2>> countersAt(const Split& split) {
    std::string_view line = countersLine(split.note());
    std::array<int, 2> counters{};
    if (split.whole().players() != 2) return std::nullopt;
    for (const int player : {split.speaker(), 1 - split.speaker()}) {
        const std::string_view words =
            player == split.speaker() ? speakersCounter : listenersCounter;
        if (!line.starts_with(words)) return std::nullopt;
        line.remove_prefix(words.size());
        const auto [end, error] =
            std::from_chars(line.data(), line.data() + line.size(), counters[player]);
        if (error != std::errc()) return std::nullopt;
        line.remove_prefix(end - line.data());
    }
    return line.empty() ? std::optional(counters) : std::nullopt;
}

std::string noteBesideCounters(const Split& split) {
    if (!countersAt(split)) return split.note();
    const std::string_view line = countersLine(split.note());
    return std::string(split.note()).erase(line.data() - split.note().data(), line.size() + 1);
}

}  // namespace splitgame

#include <ranges>

#include "refine/rig.h"
#include "support/size.h"

namespace splitgame {

class RigBuilder {
public:
    RigBuilder(const Rig& rig, const std::map<int, Split>& given)
        : rig_(rig),
          written_(rig.analysis_->protocol()),
          given_(given),
          positions_(rig.points_.size()),
          splits_(rig.joints_.size()),
          handedDown_(rig.points_.size(), Shares::None) {
        for (const auto& [joint, split] : given)
            positions_[rig.joints_[joint].point] = split.whole();
    }

    Rig::Built run(const std::stop_token& stop) {
        for (const int index : rig_.order_) {
            throwIfStopped(stop);
            const Rig::Point& point = rig_.points_[index];
            if (point.isDisturbed && point.leading != none) {
                const Rational needed =
                    fitting(rig_.joints_[point.leading], entriesOf(point, 1)).neededRatio();
                // A part may have closed a cycle, and so have fixed this point just now.
                if (!positions_[index])
                    place(index, isLong(needed) ? simplestBetween(needed, needed * (1 + slack()))
                                                : needed);
            }
        }
        if (given_.empty()) handDownMasses();
        for (const int index : rig_.order_) {
            throwIfStopped(stop);
            for (const int joint : rig_.points_[index].joints) splits_[joint] = splitOf(joint);
        }
        return assemble();
    }

private:
    /// How a split whose whole is given shares out the silent player's mass.
    enum class Shares : std::uint8_t { None, AsWritten, AsNeeded };
    /// Whether a point can take any ratio. Nothing else may lead to it; and below it some ending,
    /// or every one, is such a point too.
    enum class Give : std::uint8_t { None, Some, Full };

    /// What may be given up, of each mass, to keep the numbers from growing without end.
    static Rational slack() { return {1, 100'000'000'000}; }
    static bool isLong(const Rational& number) {
        return mpz_sizeinbase(number.get_den_mpz_t(), 2) > 32;
    }

    Entries<Rational> entriesOf(const Rig::Point& point, const Rational& ratio) const {
        return entriesAt(rig_.valueOf(point.odds[0]), rig_.valueOf(point.odds[1]), ratio);
    }
    static Entries<Rational> entriesOf(const Position& position) {
        return {position.counts()[0], position.counts()[1], position.counts()[2],
                position.counts()[3]};
    }
    static Position positionOf(const Entries<Rational>& entries) {
        return Position(std::vector(entries.begin(), entries.end()));
    }

    void place(int index, const Rational& ratio) {
        positions_[index] = positionOf(entriesOf(rig_.points_[index], ratio)).reduced();
    }

    const Position& positionAt(int index) {
        const Rig::Point& point = rig_.points_[index];
        if (positions_[index]) return *positions_[index];
        if (!point.isDisturbed) return point.position;
        if (point.leading == none) {
            place(index, balancedRatio(rig_.valueOf(point.odds[0]), rig_.valueOf(point.odds[1])));
        } else {
            // It closes a cycle, whose fixed point may be irrational.
            place(index, simplestNear(point.ratio, 1e-9 * point.ratio));
        }
        return *positions_[index];
    }

    Fitting<Rational> fitting(const Rig::Joint& joint, const Entries<Rational>& whole) {
        return rig_.fitting(
            joint, whole,
            joint.blend != none ? rig_.value(joint.blend) : Rational(rig_.roughBlendOf(joint)),
            [this](int point) { return entriesOf(positionAt(point)); });
    }

    std::vector<Give> giveOfPoints() const {
        std::vector<int> ways(rig_.points_.size());
        ways[Rig::start] = 2;
        for (const int index : rig_.order_) {
            for (const int joint : rig_.points_[index].joints) {
                const auto& [first, second] = rig_.joints_[joint].parts;
                if (first.point != none) ++ways[first.point];
                // Two mirror images move as one, unless they are there to balance each other.
                const bool isTwin =
                    second.point == first.point && second.image.swapsPair == first.image.swapsPair;
                if (second.point != none && !isTwin) ++ways[second.point];
            }
        }
        std::vector<Give> give(ways.size(), Give::None);
        for (const int index : rig_.order_) {
            const int leading = rig_.points_[index].leading;
            if (ways[index] > 1) continue;
            give[index] = leading == none ? Give::Full : giveOf(rig_.joints_[leading], give);
        }
        return give;
    }

    static Give giveOf(const Rig::Joint& joint, const std::vector<Give>& give) {
        const auto& [first, second] = joint.parts;
        const Give left = give[first.point != none ? first.point : second.point],
                   right = second.point != none ? give[second.point] : left;
        return left == right ? left : Give::Some;
    }

    /// A split that has not set its point's ratio would have to give up what does not fit. Where
    /// its parts can take another ratio, they do so instead, and so on down.
    void handDownMasses() {
        // In a search's protocol the numbers would all grow, to save a trace.
        constexpr int mostPoints = 400;
        if (sizeOf(rig_.order_) > mostPoints) return;
        const std::vector<Give> give = giveOfPoints();
        for (const int index : std::views::reverse(rig_.order_)) {
            const Rig::Point& point = rig_.points_[index];
            for (const int id : point.joints) {
                const Rig::Joint& joint = rig_.joints_[id];
                if (joint.isSpare || isKept(joint)) continue;
                Shares shares = id == point.leading ? handedDown_[index] : Shares::AsWritten;
                // With no opening message, the start's ratio must do. Scaling one player's mass
                // all the way down never wins less than giving up the other's.
                if (index == Rig::start && id == point.leading && joint.movesOdds &&
                    giveOf(joint, give) == Give::Full)
                    shares = Shares::AsNeeded;
                if (shares != Shares::None) handDown(joint, shares, give);
            }
        }
    }

    /// The speaker's mass in each part follows from the odds. A part that has no give takes the
    /// share of the silent player's mass that it needs, and those that have share the rest.
    void handDown(const Rig::Joint& joint, Shares shares, const std::vector<Give>& give) {
        const Fitting<Rational> fit = fitting(joint, entriesOf(positionAt(joint.point).reduced()));
        const std::array<Rational, 2> factors = fit.speakersFactors();
        const int silent = 1 - joint.speaker;
        std::array<Rational, 2> needed, claimed;
        Rational rest = 1;
        for (int part = 0; part < 2; ++part) {
            const int point = joint.parts[part].point;
            if (point == none) continue;
            needed[part] = factors[part] * fit.cover(part, silent);
            if (give[point] == Give::None) {
                rest -= needed[part];
            } else {
                claimed[part] = shares == Shares::AsWritten && joint.source != none
                                    ? writtenShare(joint, part)
                                    : needed[part];
            }
        }
        const bool areTwins = joint.parts[0].point == joint.parts[1].point;
        for (int part = 0; part < (areTwins ? 1 : 2) && rest > 0; ++part) {
            if (claimed[part] <= 0 || needed[part] <= 0) continue;
            const Rig::Link& link = joint.parts[part];
            const Rational growth = rest * claimed[part] / (claimed[0] + claimed[1]) / needed[part];
            const Entries<Rational> old = entriesOf(positionAt(link.point));
            Rational ratio = (old[2] + old[3]) / (old[0] + old[1]);
            const bool bobGrows = (silent == 1) != link.image.swapsPair;
            ratio = bobGrows ? Rational(ratio * growth) : Rational(ratio / growth);
            if (growth == 1 && !rig_.points_[link.point].isDisturbed) continue;
            place(link.point,
                  isLong(ratio) ? simplestBetween(ratio, ratio * (1 + slack())) : ratio);
            handedDown_[link.point] = shares;
        }
    }

    Rational writtenShare(const Rig::Joint& joint, int part) const {
        const Split split =
            written_.splits[joint.source].orientedLike(rig_.points_[joint.point].position);
        return shareOf(split.parts()[part], split.whole(), joint.speaker);
    }

    bool isKept(const Rig::Joint& joint) const {
        const auto stays = [this](int point) {
            return point == none || handedDown_[point] == Shares::None;
        };
        return rig_.isKept(joint) && stays(joint.point) && stays(joint.parts[0].point) &&
               stays(joint.parts[1].point);
    }

    std::optional<Split> splitOf(int index) {
        const Rig::Joint& joint = rig_.joints_[index];
        if (isKept(joint) && !given_.contains(index)) return written_.splits[joint.source];
        const Split split = given_.contains(index) ? given_.at(index) : fitted(joint);
        const bool staysOnItsRay = std::ranges::all_of(split.parts(), [&](const Position& part) {
            return part.isZero() || Ray(part) == Ray(split.whole());
        });
        if (staysOnItsRay) return std::nullopt;
        return joint.source == none ? split : split.withNote(written_.splits[joint.source].note());
    }

    Split fitted(const Rig::Joint& joint) {
        const Position whole = positionAt(joint.point).reduced();
        const Fitting<Rational> fit = fitting(joint, entriesOf(whole));
        const std::array<Rational, 2> factors = fit.factors();
        const bool staysExact = !isLong(factors[0]) && !isLong(factors[1]);
        std::vector<Position> parts;
        for (int part = 0; part < 2; ++part) {
            if (joint.parts[part].point == none) continue;
            const Rational& factor = factors[part];
            parts.push_back(
                positionOf(fit.parts[part])
                    .scaled(staysExact ? factor : simplestBetween(factor * (1 - slack()), factor)));
        }
        const Split split(whole, std::move(parts));
        return staysExact ? split.inWholeNumbers() : split;
    }

    /// Every split keeps its place in the file, so that variations keep their order.
    Rig::Built assemble() {
        Rig::Built built{{written_.title, written_.note, written_.start, {}},
                         std::vector<std::array<Step, 2>>(splits_.size())};
        std::vector<Split>& splits = built.protocol.splits;
        const auto write = [&](int joint) {
            if (!splits_[joint]) return;
            const bool lostItsFirstPart =
                rig_.joints_[joint].parts[0].point == none && splits_[joint]->parts().size() == 1;
            built.steps[joint] = {
                {{sizeOf(splits), 0}, {sizeOf(splits), lostItsFirstPart ? 0 : 1}}};
            splits.push_back(*splits_[joint]);
        };
        for (SplitId id = 0; id < sizeOf(written_.splits); ++id) {
            const int joint = rig_.jointOf(id);
            if (joint == none) {
                splits.push_back(written_.splits[id]);
                continue;
            }
            if (joint > 0 && rig_.joints_[joint - 1].isSpare && splits_[joint - 1] &&
                splits_[joint]) {
                // The opening is now the first split of this variation, so it takes over the name.
                splits_[joint - 1] = splits_[joint - 1]->withNote(splits_[joint]->note());
                splits_[joint] = splits_[joint]->withNote({});
                write(joint - 1);
            }
            write(joint);
        }
        for (int joint = 0; joint < sizeOf(splits_); ++joint) {
            if (rig_.joints_[joint].source == none && built.steps[joint][0].split == none)
                write(joint);
        }
        return built;
    }

    const Rig& rig_;
    const Protocol& written_;
    const std::map<int, Split>& given_;
    std::vector<std::optional<Position>> positions_;
    std::vector<std::optional<Split>> splits_;
    /// For each point whose ratio came from above, how its leading split passes that on.
    std::vector<Shares> handedDown_;
};

Rig::Built Rig::build(const std::stop_token& stop, const std::map<int, Split>& given) const {
    return RigBuilder(*this, given).run(stop);
}

LineOfPlay Rig::Built::lineAlong(const std::vector<Hop>& hops, const Hop& next) const {
    LineOfPlay line = lineAlong(hops);
    // At the start, a spare opening may have come before that turn.
    for (const int joint : {next.joint, next.joint - 1}) {
        const Step step = joint < 0 ? Step() : steps[joint][joint == next.joint ? next.part : 0];
        if (step.split == none || Ray(protocol.splits[step.split].whole()) != Ray(line.position()))
            continue;
        line.advance(protocol.splits[step.split], step);
        return line.atDepth(line.depth() - 1);
    }
    return line;
}

LineOfPlay Rig::Built::carry(const Rig& rig, const LineOfPlay& line) const {
    const std::optional<std::vector<Hop>> hops = rig.hopsOf(line);
    return hops ? lineAlong(*hops, rig.nextHopOf(line)) : LineOfPlay(protocol.start);
}

LineOfPlay Rig::Built::lineAlong(const std::vector<Hop>& hops) const {
    LineOfPlay line(protocol.start);
    for (const Hop& hop : hops) {
        const Step& step = steps[hop.joint][hop.part];
        if (step.split == none) continue;
        if (Ray(protocol.splits[step.split].whole()) != Ray(line.position())) break;
        line.advance(protocol.splits[step.split], step);
    }
    return line;
}

}  // namespace splitgame

#pragma once

#include <map>
#include <optional>
#include <vector>

#include "line/line_of_play.h"
#include "refine/fitting.h"

namespace splitgame {

/// A two-player protocol as points of the board, joined by its splits. When odds move, the masses
/// follow from the endings up, so the protocol keeps its shape and stays legal. Only one split can
/// set a point's masses. Below the others, and below the start, they follow from the top down.
///
/// rig_import.cpp makes one, rig.cpp changes it, and rig_build.cpp makes it a protocol again.
class Rig {
public:
    /// A coordinate. All points of a row or column that splits connect have one variable.
    struct Odds {
        int variable = none;
        bool isComplement = false;
    };
    /// An image of a point.
    struct Link {
        int point = none;
        MirrorImage image;

        Link seenIn(MirrorImage outer) const { return {point, image.then(outer)}; }
    };
    struct Point {
        std::array<Odds, 2> odds;
        /// As the protocol has it. It stays unless the point is disturbed.
        Position position;
        /// Its splits, and the one whose needs set its masses; `none` where the players stop.
        std::vector<int> joints;
        int leading = none;
        bool isDisturbed = false;
        /// After `settle`: Bob's mass over Alice's, and what the leading splits win for each unit.
        double ratio = 1;
        double rate = 0;
    };
    /// A split.
    struct Joint {
        int point = none;
        int speaker = 0;
        std::array<Link, 2> parts;
        bool movesOdds = false;
        /// The variable of `Fitting::blend`, if it has two parts and does not move the odds.
        int blend = none;
        /// Its place among the protocol's splits; `none` for a new one.
        SplitId source = none;
        /// A first message that moves only suspicion. It is written out only when it is needed.
        bool isSpare = false;
        bool isRewired = false;
    };
    /// A turn of a line.
    struct Hop {
        int joint = none;
        int part = 0;
    };
    static constexpr int start = 0;

    /// The line's splits lead; elsewhere those that earn most do. Empty with more than two players,
    /// and if the start is finished.
    static std::optional<Rig> of(const AnalysisPtr& analysis, const LineOfPlay& line);

    const std::vector<Point>& points() const { return points_; }
    const std::vector<Joint>& joints() const { return joints_; }
    /// The points that the start leads to, each after its parts unless a cycle closes.
    const std::vector<int>& order() const { return order_; }
    /// Empty if the line leaves the rig.
    std::optional<std::vector<Hop>> hopsOf(const LineOfPlay& line) const;
    /// The turn that the line goes on with; its joint is `none` if there is none.
    Hop nextHopOf(const LineOfPlay& line) const;
    /// The joint of one of the protocol's splits, or `none`.
    int jointOf(SplitId id) const { return jointsBySplit_[id]; }

    int variables() const { return static_cast<int>(values_.size()); }
    const Rational& value(int variable) const { return values_[variable]; }
    /// The start's odds, and those that are their own mirror image.
    bool isPinned(int variable) const { return isPinned_[variable]; }
    Odds oddsOf(const Link& link, int player) const;
    Rational valueOf(Odds odds) const {
        return odds.isComplement ? Rational(1 - values_[odds.variable]) : values_[odds.variable];
    }
    double roughValueOf(Odds odds) const {
        return odds.isComplement ? 1 - rough_[odds.variable] : rough_[odds.variable];
    }
    Spot spotOf(const Link& link) const;

    void set(Odds odds, const Rational& value);
    /// For `settle` alone. `set` must follow before `build`.
    void setRoughly(int variable, double value) { rough_[variable] = value; }
    /// Lets these points' masses follow, though nothing has moved.
    void disturb(const std::vector<int>& points);
    /// Splits a point at which the players stop, into parts with these odds. Returns the joint that
    /// is played at the point, and after a spare opening the one below it.
    std::vector<int> split(const Link& at, int speaker, const std::array<Rational, 2>& odds);
    /// Whatever led to `from` leads to `to` instead.
    void join(const Link& from, const Link& to);

    /// Whether each message still lies between its parts, and only endings lie on the edge.
    bool isSound() const;
    /// Lets the masses follow in floating point. Returns about what the leading splits win.
    double settle(double tolerance = 1e-13);

    template <class Number, class Shape>
    Fitting<Number> fitting(const Joint& joint, const Entries<Number>& whole, const Number& blend,
                            Shape shapeOf) const {
        Fitting<Number> fit{whole, {}, joint.speaker, joint.movesOdds, blend};
        for (int part = 0; part < 2; ++part) {
            const Link& link = joint.parts[part];
            if (link.point != none)
                fit.parts[part] = mirrored<Number>(shapeOf(link.point), link.image);
        }
        return fit;
    }
    double roughBlendOf(const Joint& joint) const {
        if (joint.isSpare) return 0.5;
        return joint.blend != none ? rough_[joint.blend] : (joint.parts[0].point != none ? 1 : 0);
    }

    struct Built {
        /// As far as the hops lead, with its place at their end.
        LineOfPlay lineAlong(const std::vector<Hop>& hops) const;

        /// The same, with this turn next.
        LineOfPlay lineAlong(const std::vector<Hop>& hops, const Hop& next) const;
        /// A line of the protocol that the rig was made from.
        LineOfPlay carry(const Rig& rig, const LineOfPlay& line) const;

        Protocol protocol;
        /// For each joint and part; with the split `none` if it was not written out.
        std::vector<std::array<Step, 2>> steps;
    };
    /// The settled rig in exact numbers. What was not disturbed stays as it is written. The splits
    /// in `given`, by joint, are taken as they are, and fix their points.
    Built build(const std::stop_token& stop = {}, const std::map<int, Split>& given = {}) const;

private:
    friend class RigImporter;
    friend class RigBuilder;
    explicit Rig(AnalysisPtr analysis) : analysis_(std::move(analysis)) {}
    int addVariable(const Rational& value);
    int addJoint(Joint joint);
    /// The point at which a new split of `point` is made: itself, or one below a spare opening.
    /// `neededRatio` is that of the split, if it is known.
    int seatFor(int point, std::optional<double> neededRatio = std::nullopt);
    /// The ratio at a point with which a split into endings at these odds wastes nothing.
    double ratioNeededBy(const Link& at, int speaker, const std::array<Rational, 2>& odds) const;
    /// Whether the joint stays as it is written.
    bool isKept(const Joint& joint) const;
    void findOrder();
    void spreadDisturbance();
    bool refresh(int index, double tolerance);

    AnalysisPtr analysis_;
    std::vector<Point> points_;
    std::vector<Joint> joints_;
    std::vector<int> jointsBySplit_;
    std::vector<int> order_;
    std::vector<Rational> values_;
    std::vector<double> rough_;
    std::vector<bool> isPinned_;
    std::vector<bool> hasMoved_;
};

}  // namespace splitgame

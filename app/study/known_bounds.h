#pragma once

#include <QTimer>
#include <unordered_map>

#include "base/job.h"
#include "hints/round_limit.h"

namespace splitgame::app {

/// The proved bounds on a position's value, for each unit of its mass.
struct RateBounds {
    ProvedValue bestKnown;
    Rational ceiling;

    /// Until then, the best known value comes from a glance and may still rise.
    bool isFinal = true;

    /// A smaller difference is the rounding of a long value.
    static constexpr double rounding = 1e-11;
    /// What the search behind the best known value may have given up for shorter numbers.
    double slack = 0;
    bool isBeatenBy(const Rational& rate) const {
        return isFinal && Rational(rate - bestKnown.value).get_d() > rounding + slack;
    }
};

/// What bounds are asked for.
struct BoundsKey {
    Ray ray;
    RoundLimit rounds;

    bool operator==(const BoundsKey&) const = default;
    struct Hash {
        std::size_t operator()(const BoundsKey& key) const { return key.ray.hash(); }
    };
};

class Workspace;

/// Looks up the bounds of the start and of the selection in the background, and remembers them.
/// A position that stays one of these for a while gets a thorough search.
class KnownBounds : public QObject {
public:
    explicit KnownBounds(Workspace& workspace);

    /// What is known of a position so far, or null. More comes with a `Change::Bounds`. A limit on
    /// the rounds lowers the best known value, and not the ceiling.
    const RateBounds* of(const Position& position, RoundLimit rounds = {});
    /// Another number after each answer.
    int answers() const { return answers_; }

    /// How long a position must stay before it gets the thorough search.
    static inline std::chrono::milliseconds rest{1000};

private:
    struct Lookup {
        Job job{Job::AfterTheFrame};
        QTimer resting;
    };
    void lookUp(const Position& position, RoundLimit rounds, Effort effort);

    Workspace& workspace_;
    std::unordered_map<BoundsKey, Lookup, BoundsKey::Hash> open_;
    int answers_ = 0;
    bool hasWarned_ = false;
};

}  // namespace splitgame::app

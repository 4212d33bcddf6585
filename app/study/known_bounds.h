#pragma once

#include <QTimer>
#include <unordered_map>

#include "base/job.h"
#include "protocol/valuation.h"
#include "search/engine.h"

namespace splitgame::app {

/// The proved bounds on a position's value, for each unit of its mass.
struct RateBounds {
    ProvedValue bestKnown;
    Rational ceiling;

    /// Until then, the best known value comes from a glance and may still rise.
    bool isFinal = true;

    /// A smaller difference is the rounding of a long value.
    static constexpr double rounding = 1e-11;
    bool isBeatenBy(const Rational& rate) const {
        return isFinal && Rational(rate - bestKnown.value).get_d() > rounding;
    }
};

class Workspace;

/// Looks up the bounds of the start and of the selection in the background, and remembers them.
/// A position that stays one of these for a while gets a thorough search.
class KnownBounds : public QObject {
public:
    explicit KnownBounds(Workspace& workspace);

    /// What is known of a position so far, or null. More comes with a `Change::Bounds`.
    const RateBounds* of(const Position& position);
    /// Another number after each answer.
    int answers() const { return answers_; }

    /// How long a position must stay before it gets the thorough search.
    static inline std::chrono::milliseconds rest{1000};

private:
    struct Lookup {
        Job job{Job::AfterTheFrame};
        QTimer resting;
    };
    void lookUp(const Position& position, Effort effort);

    Workspace& workspace_;
    std::unordered_map<Ray, Lookup> open_;
    int answers_ = 0;
    bool hasWarned_ = false;
};

}  // namespace splitgame::app

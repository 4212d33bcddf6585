#pragma once

#include <QTimer>

#include "base/job.h"
#include "protocol/valuation.h"
#include "search/engine.h"

namespace splitgame::app {

/// The proved bounds on a position's value, for each unit of its mass.
struct RateBounds {
    ProvedValue bestKnown;
    Rational ceiling;
    /// Why the ceiling file was left out, if it was.
    std::string problem;
    /// Until then, the best known value comes from a glance and may still rise.
    bool isFinal = true;

    /// A smaller difference is the rounding of a long value.
    static constexpr double rounding = 1e-11;
    bool isBeatenBy(const Rational& rate) const {
        return isFinal && Rational(rate - bestKnown.value).get_d() > rounding;
    }
};

/// Looks up bounds in the background, and remembers them for all queries. A position that stays
/// the question for a while gets a thorough search.
class BoundsQuery {
public:
    using Found = std::function<void(const RateBounds&)>;

    BoundsQuery();
    ~BoundsQuery();
    BoundsQuery(const BoundsQuery&) = delete;
    BoundsQuery& operator=(const BoundsQuery&) = delete;

    /// Calls `found` at once if the answer is remembered, and again when it becomes final. A new
    /// question cancels the last.
    void ask(const Position& position, const Found& found, const Job::Failed& failed = {});
    void cancel();

    /// How long a position must stay the question before it gets the thorough search.
    static inline std::chrono::milliseconds rest{1000};

private:
    void lookUp(Effort effort);
    void answer(const RateBounds& bounds);

    Position position_;
    Found found_;
    Job::Failed failed_;
    Job job_;
    QTimer resting_;
};

}  // namespace splitgame::app

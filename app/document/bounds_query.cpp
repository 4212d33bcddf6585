#include "document/bounds_query.h"

#include <unordered_map>

#include "hints/advisor.h"
#include "shipped/shipped_ceiling.h"

namespace splitgame::app {

void BoundsQuery::ask(const Position& position, const std::function<void(const RateBounds&)>& found,
                      const Job::Failed& failed) {
    static std::unordered_map<Ray, RateBounds> remembered;
    job_.cancel();
    if (position.isZero()) {
        found({});
    } else if (const auto known = remembered.find(Ray(position)); known != remembered.end()) {
        found(known->second);
    } else {
        job_.start(
            [position](const Job::Context& job) {
                const Rational perMass = 1 / position.mass();
                return RateBounds{Advisor::shared().bestKnown(position, job.stop).times(perMass),
                                  shippedCeiling().bounds.at(position) * perMass,
                                  shippedCeiling().problem};
            },
            [position, found](const RateBounds& bounds) {
                found(remembered[Ray(position)] = bounds);
            },
            failed);
    }
}

}  // namespace splitgame::app

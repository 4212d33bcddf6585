#include "study/bounds_query.h"

#include <unordered_map>

#include "hints/advisor.h"
#include "shipped/shipped_ceiling.h"

namespace splitgame::app {
namespace {

std::unordered_map<Ray, RateBounds> rememberedBounds;
std::vector<BoundsQuery*> allQueries;

}  // namespace

BoundsQuery::BoundsQuery() {
    allQueries.push_back(this);
    resting_.setSingleShot(true);
    resting_.callOnTimeout([this] {
        const auto isAtIt = [this](const BoundsQuery* other) {
            return other->job_.isRunning() && other->position_.sharesRayWith(position_);
        };
        // One search serves all who ask.
        std::ranges::any_of(allQueries, isAtIt) ? resting_.start(rest) : lookUp(Effort::Best);
    });
}

BoundsQuery::~BoundsQuery() {
    std::erase(allQueries, this);
}

void BoundsQuery::cancel() {
    job_.cancel();
    resting_.stop();
    found_ = {};
}

void BoundsQuery::ask(const Position& position, const Found& found, const Job::Failed& failed) {
    cancel();
    position_ = position;
    found_ = found;
    failed_ = failed;
    if (position.isZero()) {
        answer({});
    } else if (const auto known = rememberedBounds.find(Ray(position));
               known != rememberedBounds.end()) {
        answer(known->second);
    } else {
        lookUp(Effort::Glance);
    }
}

void BoundsQuery::answer(const RateBounds& bounds) {
    const Found found = found_;
    bounds.isFinal ? cancel() : resting_.start(rest);
    found(bounds);
}

void BoundsQuery::lookUp(Effort effort) {
    job_.start(
        [position = position_, effort](const Job::Context& job) {
            const Rational perMass = 1 / position.mass();
            return RateBounds{
                Advisor::shared().bestKnown(position, effort, job.stop).times(perMass),
                shippedCeiling().bounds.at(position) * perMass, shippedCeiling().problem,
                effort == Effort::Best || !Advisor::gainsFromEffort(position)};
        },
        [position = position_](const RateBounds& bounds) {
            rememberedBounds[Ray(position)] = bounds;
            // Two views must never show two values. An answer may make or destroy other queries.
            for (BoundsQuery* query : std::vector(allQueries)) {
                if (std::ranges::count(allQueries, query) == 0 || !query->found_ ||
                    !query->position_.sharesRayWith(position))
                    continue;
                query->job_.cancel();
                query->answer(bounds);
            }
        },
        failed_);
}

}  // namespace splitgame::app

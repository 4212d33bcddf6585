#include "study/known_bounds.h"

#include "base/text.h"
#include "hints/advisor.h"
#include "shipped/shipped_ceiling.h"
#include "study/workspace.h"

namespace splitgame::app {
namespace {

std::unordered_map<BoundsKey, RateBounds, BoundsKey::Hash> rememberedBounds;

}  // namespace

KnownBounds::KnownBounds(Workspace& workspace) : workspace_(workspace) {
    workspace.watch(this, Change::Line, [this] {
        const Ray start(workspace_.analysis().protocol().start),
            selected(workspace_.study().selection());
        std::erase_if(open_, [&](const auto& entry) {
            return entry.first.ray != start && entry.first.ray != selected;
        });
    });
}

const RateBounds* KnownBounds::of(const Position& position, RoundLimit rounds) {
    static const RateBounds nothing;
    if (position.isZero()) return &nothing;
    const auto known = rememberedBounds.find({Ray(position), rounds});
    const RateBounds* bounds = known == rememberedBounds.end() ? nullptr : &known->second;
    // The positions that a drag passes through are not worth a search.
    if ((bounds != nullptr && bounds->isFinal) || workspace_.study().state().estimate)
        return bounds;
    if (const auto [entry, isNew] = open_.try_emplace({Ray(position), rounds}); isNew) {
        QTimer& resting = entry->second.resting;
        resting.setSingleShot(true);
        resting.callOnTimeout([=, this] { lookUp(position, rounds, Effort::Best); });
        bounds == nullptr ? lookUp(position, rounds, Effort::Glance) : resting.start(rest);
    }
    return bounds;
}

void KnownBounds::lookUp(const Position& position, RoundLimit rounds, Effort effort) {
    const BoundsKey key{Ray(position), rounds};
    open_.at(key).job.start(
        [position, rounds, effort](const Job::Context& job) {
            const Rational perMass = 1 / position.mass();
            return RateBounds{
                Advisor::shared().bestKnown(position, effort, job.stop, rounds).times(perMass),
                shippedCeiling().bounds.at(position) * perMass,
                effort == Effort::Best || (!rounds && !Advisor::gainsFromEffort(position)),
                rounds ? slackWithinRounds : 0};
        },
        [this, key](const RateBounds& bounds) {
            rememberedBounds[key] = bounds;
            if (!bounds.isFinal) open_.at(key).resting.start(rest);
            if (!shippedCeiling().problem.empty() && !std::exchange(hasWarned_, true))
                workspace_.notices().post(
                    {.text = sentence(qs(shippedCeiling().problem)), .isError = true});
            ++answers_;
            workspace_.touch();
        },
        workspace_.notices().failure("look up the known bounds"));
}

}  // namespace splitgame::app

#include "layout/slice_scene.h"

#include <fmt/format.h>

#include "notation/number_text.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "support/size.h"

namespace splitgame {
namespace {

SliceWindow windowFor(const SliceSight& sight) {
    // An end that is further out would leave the players no room.
    constexpr double furthest = 2.5, margin = 1.12;
    const Slice& slice = sight.slice;
    const double usual = Rational(slice.usualSide() / slice.position().mass()).get_d();
    SliceWindow window{{}, usual};
    if (!sight.split) return window;
    for (const Segment::End& end : slice.segmentOf(*sight.split).ends) {
        const double needed = end.isInfinite() ? 0 : margin * std::max(end.at().zero, end.at().one);
        if (needed < furthest * usual) window.side = std::max(window.side, needed);
    }
    return window;
}

}  // namespace

SliceSight SliceSight::at(const LineOfPlay& line, Unit unit) {
    // A part with no mass has no slice.
    const LineOfPlay place = line.position().isZero() ? line.atDepth(line.depth() - 1) : line;
    const Turn* next = place.next();
    if (next == nullptr || next->speaker() == none)
        return {.slice = {place.position(), 0}, .unit = unit};
    return {.slice = {place.position(), next->speaker()},
            .split = next->split,
            .id = next->step.split,
            .unit = unit};
}

std::string SliceScene::Dot::initials() const {
    std::string text;
    for (const int player : players) text += playerName(player).front();
    return text;
}

SliceScene::SliceScene(const SliceSight& sight, const Stances& stances)
    : slice(sight.slice),
      layer(sight.layer),
      window(sight.window ? *sight.window : windowFor(sight)),
      place(placeOf(slice.placeOf(slice.speaker()))),
      split_(sight.id == none ? std::nullopt : sight.split),
      isPercent_(sight.unit == Unit::Percent ||
                 !hasShortEntries(inWholeNumbers(slice.position()))) {
    constexpr double together = 0.025;
    factor_ = isPercent_ ? 100 : inWholeNumbers(slice.position()).mass().get_d();
    for (int player = 0; player < slice.position().players(); ++player) {
        const Point at = placeOf(slice.placeOf(player));
        auto dot = std::ranges::find_if(dots, [at](const Dot& other) {
            return std::hypot(other.at.x - at.x, other.at.y - at.y) < together;
        });
        if (dot == dots.end()) dot = dots.insert(dot, {at});
        dot->players.push_back(player);
        if (player == slice.speaker()) dot->at = at;
    }
    for (int side = 0; side < 2 && sight.split; ++side) {
        End& end = ends.emplace_back(endOf(slice.segmentOf(*sight.split), side));
        end.words = answerText(stances, *sight.split, {sight.id, side}) + ", " +
                    chanceText(toDouble(sight.split->weightBelow(side)));
    }
}

SliceScene::End SliceScene::endOf(const Segment& segment, int side) const {
    const Segment::End& end = segment.ends[side];
    const Point from = placeOf(segment.from);
    const Masses way = (end.own - segment.from * end.share) * (1 / window.side);
    // In steps of `way`: to the end, and to the window's far edges.
    const double full = end.isInfinite() ? 1e9 : 1 / end.share;
    double steps = full;
    if (way.zero > 0 && from.x < 1) steps = std::min(steps, (1 - from.x) / way.zero);
    if (way.one > 0 && from.y < 1) steps = std::min(steps, (1 - from.y) / way.one);
    steps = std::min(steps, 1e4 / std::max(1e-12, std::hypot(way.zero, way.one)));
    return {{from.x + steps * way.zero, from.y + steps * way.one}, steps < full * (1 - 1e-9)};
}

Point SliceScene::placeOf(Masses masses) const {
    const Masses inside = (masses - window.corner) * (1 / window.side);
    return {inside.zero, inside.one};
}

Masses SliceScene::massesAt(Point at) const {
    return window.corner + Masses{at.x, at.y} * window.side;
}

std::string SliceScene::massText(double mass) const {
    const int places =
        std::clamp(2 - static_cast<int>(std::floor(std::log10(window.side * factor_))), 0, 9);
    return valueText(mass * factor_, places) + (isPercent_ ? "%" : "");
}

std::vector<SliceScene::Tick> SliceScene::ticks(int bit) const {
    constexpr double mostTicks = 6.5;
    const double span = window.side * factor_,
                 low = (bit == 0 ? window.corner.zero : window.corner.one) * factor_;
    double step = std::pow(10, std::floor(std::log10(span / mostTicks)));
    for (const double more : {2.0, 2.5, 2.0}) step *= span / step > mostTicks ? more : 1;
    std::vector<Tick> ticks;
    for (std::int64_t count = std::llround(std::ceil(low / step - 1e-9));
         static_cast<double>(count) * step < low + span * (1 + 1e-9); ++count) {
        const double value = static_cast<double>(count) * step;
        ticks.push_back({(value - low) / span, massText(value / factor_)});
    }
    return ticks;
}

std::string SliceScene::axisTitle(int bit) const {
    return fmt::format("{}'s mass on bit {}", playerName(slice.speaker()), bit);
}

std::vector<SliceScore> SliceScene::scores(const Analysis& analysis) const {
    const auto valueOf = [&analysis](const Position& part, const Position& whole) {
        return Rational(analysis.valueOf(part).value / whole.mass()).get_d();
    };
    std::vector<SliceScore> all{
        {slice.placeOf(slice.speaker()), valueOf(slice.position(), slice.position())}};
    for (int side = 0; side < 2 && split_; ++side) {
        if (const Segment::End end = slice.segmentOf(*split_).ends[side]; !end.isInfinite())
            all.push_back({end.at(), valueOf(split_->parts()[side], split_->whole()) / end.share});
    }
    return all;
}

Contours SliceScene::contours(int steps, const std::vector<SliceScore>& scores,
                              const std::stop_token& stop) const {
    constexpr int alongASplit = 16;
    std::vector<Point> obstacles;
    for (const Dot& dot : dots)
        obstacles.insert(obstacles.end(), {dot.at, {dot.at.x + 0.07, dot.at.y + 0.03}});
    for (const End& end : ends) {
        for (int step = 1; step <= alongASplit; ++step) {
            const double part = 1.0 * step / alongASplit;
            obstacles.push_back(
                {std::lerp(place.x, end.at.x, part), std::lerp(place.y, end.at.y, part)});
        }
        obstacles.insert(obstacles.end(),
                         {{end.at.x + 0.08, end.at.y + 0.04}, {end.at.x + 0.18, end.at.y + 0.04}});
    }
    return {{slice, window, layer, steps, scores, stop}, std::move(obstacles)};
}

std::vector<SliceScene::Other> SliceScene::others(const Analysis& analysis, const Stances& stances,
                                                  const std::stop_token& stop) const {
    std::vector<Other> all;
    for (const auto& [id, segment] : slice.splitsIn(analysis, stop)) {
        const std::vector<double> entries = slice.entriesAt(segment.from);
        all.push_back(
            {id,
             placeOf(segment.from),
             {endOf(segment, 0).at, endOf(segment, 1).at},
             analysis.plays(id),
             stances.at(id, slice.speaker(), {entries[0], entries[1], entries[2], entries[3]})});
    }
    return all;
}

std::string layerName(SliceLayer layer) {
    return std::array{"Best known", "Ceiling", "Gap to the ceiling", "Gain over stopping",
                      "Stopping"}[static_cast<int>(layer)];
}

std::string layerText(SliceLayer layer) {
    return std::string("The contours show ") +
           std::array{
               "the chance to win with the best known play, by a quick estimate.",
               "the ceiling: no protocol wins more often.",
               "the ceiling, less a quick estimate of the best known play.",
               "how much more often the best known play wins than stopping, by a quick estimate.",
               "the chance to win if the players stop."}[static_cast<int>(layer)];
}

std::string sliceKey() {
    return "A ring is a player, and a number in it counts players who stand together. The thick "
           "segment is the selected split, and thin ones are the protocol's other splits in this "
           "plane.";
}

std::string chordText(const SliceProfile& profile, const Split& split) {
    constexpr double noise = 1e-9, leastLoss = 2e-5;
    const double gain = profile.earns() - profile.position.stopping;
    std::string text = fmt::format(
        "The protocol wins {} after one answer and {} after the other. The message wins their "
        "weighted mean, which is the height of the chord over the position: {}. ",
        fixedText(profile.wins[0], 4), fixedText(profile.wins[1], 4),
        fixedText(profile.earns(), 4));
    text += std::abs(gain) < noise
                ? "Stopping wins the same."
                : fmt::format("That is {} {} than stopping.", smallNumberText(std::abs(gain)),
                              gain > 0 ? "more" : "less");
    if (givenUp(split) > 0.005)
        text += " The split gives up " + chanceText(givenUp(split)) +
                " of the mass, which those values count as lost.";
    if (!profile.hasHints) return text;
    return text + (profile.loss < leastLoss
                       ? " The best known curve is straight between the answers, so by this "
                         "estimate the message loses nothing."
                       : fmt::format(" The best known curve bends between the answers, so the "
                                     "message loses about {} for good.",
                                     smallNumberText(profile.loss)));
}

std::string envelopeText() {
    return "A message can lead to any two points whose weighted mean is the position. So the best "
           "one takes the highest chord over it. The highest chords fill every dip of the value, "
           "and make its concave envelope.";
}

}  // namespace splitgame

#include "study/split_setting.h"

#include <algorithm>

#include "support/size.h"

namespace splitgame::app {
namespace {

constexpr int mostWholeStops = 2000;
constexpr int finestSimpleFraction = 12;
constexpr int unsnappedStops = 1000;

Position roundedDown(const Position& position) {
    std::vector<Rational> entries = position.entries();
    for (Rational& entry : entries) entry = floorOf(entry);
    return Position(entries);
}

}  // namespace

void SplitSetting::reset(const Position& whole, int speaker) {
    whole_ = whole;
    speaker_ = speaker;
    loaded_.reset();
    chances_ = {nearestStop(Bit0, 0.74), nearestStop(Bit1, 0.26), nearestStop(Share, 0.5)};
}

void SplitSetting::load(const Split& split) {
    whole_ = split.whole();
    speaker_ = split.speaker();
    chances_ = {split.chanceOfLeft(2 * speaker_), split.chanceOfLeft(2 * speaker_ + 1),
                shareOf(split.parts()[0], whole_, speaker_)};
    loaded_ = split;
}

void SplitSetting::rescale(const Rational& factor) {
    whole_ = whole_.scaled(factor);
    if (loaded_) loaded_ = loaded_->scaled(factor);
}

void SplitSetting::setSpeaker(int speaker) {
    speaker_ = speaker;
    for (const Control control : {Bit0, Bit1, Share})
        setChance(control, nearestStop(control, chances_[control].get_d()));
}

void SplitSetting::setChance(Control control, const Rational& chance) {
    chances_[control] = std::clamp<Rational>(chance, 0, 1);
    loaded_.reset();
}

void SplitSetting::setDropping(bool roundsDown, bool dropsRight) {
    roundsDown_ = roundsDown;
    dropsRight_ = dropsRight;
    loaded_.reset();
}

std::vector<Rational> SplitSetting::stops(Control control) const {
    std::vector<Integer> denominators;
    if (snap_ == Snap::WholeNumbers && whole_.unit().get_den() == 1) {
        Integer common = 0;
        for (int entry = 0; entry < whole_.size(); ++entry) {
            if (controlOf(entry) != control) continue;
            denominators.push_back(std::max<Integer>(1, whole_[entry].get_num()));
            common = gcd(common, whole_[entry].get_num());
        }
        // A share that keeps all entries whole is best; failing that, one that keeps some entry
        // whole.
        if (common > 1 && !roundsDown_) denominators = {common};
        const Integer finest = std::ranges::max(denominators);
        if (finest > mostWholeStops || (finest == 1 && control == Share)) denominators.clear();
    }
    if (snap_ == Snap::Off) denominators = {unsnappedStops};
    if (denominators.empty()) {
        for (int bottom = finestSimpleFraction / 2 + 1; bottom <= finestSimpleFraction; ++bottom)
            denominators.emplace_back(bottom);
    }
    std::vector<Rational> values;
    for (const Integer& bottom : denominators) {
        for (int top = 0; top <= bottom; ++top) values.push_back(fraction(top, bottom));
    }
    if (denominators.size() > 1) std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

Rational SplitSetting::nearestStop(Control control, double chance) const {
    return std::ranges::min(stops(control), {}, [chance](const Rational& stop) {
        return std::abs(stop.get_d() - chance);
    });
}

void SplitSetting::step(Control control, int steps) {
    const std::vector<Rational> values = stops(control);
    // From between two stops, the first step goes to the nearer one on its side.
    const auto from = steps > 0
                          ? std::upper_bound(values.begin(), values.end(), chances_[control]) - 1
                          : std::lower_bound(values.begin(), values.end(), chances_[control]);
    setChance(
        control,
        values[std::clamp(static_cast<int>(from - values.begin()) + steps, 0, sizeOf(values) - 1)]);
}

Split SplitSetting::split() const {
    if (loaded_) return *loaded_;
    const int own = 2 * speaker_;
    std::vector<Position> parts = allowedSplit(whole_, speaker_, chances_[Bit0] * whole_[own],
                                               chances_[Bit1] * whole_[own + 1], chances_[Share])
                                      .parts();
    if (roundsDown_) std::ranges::transform(parts, parts.begin(), roundedDown);
    if (dropsRight_) parts.pop_back();
    return {whole_, parts};
}

}  // namespace splitgame::app

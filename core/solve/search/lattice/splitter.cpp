// The moves of the lattice. With the share λ = top/bottom, a silent entry y sends ⌊λ·y⌋ left and
// ⌊(1-λ)·y⌋ right. These change only where λ·y is whole, and no λ in between keeps more mass than
// its neighbours do. So the shares i/x, for the silent entries x, are all that need to be tried.
// A share that leaves no more in either part than another does is dominated, in Pareto's sense.
#include "search/lattice/splitter.h"

#include <algorithm>
#include <functional>

namespace splitgame {
namespace {

std::array<LatticeTable::Point, 2> silentParts(const LatticeTable::Point& point, int players,
                                               Share share) {
    std::array<LatticeTable::Point, 2> parts{};
    for (int entry = 2; entry < 2 * players; ++entry) {
        parts[0][entry] = static_cast<std::uint8_t>(point[entry] * share.top / share.bottom);
        parts[1][entry] =
            static_cast<std::uint8_t>(point[entry] * (share.bottom - share.top) / share.bottom);
    }
    return parts;
}

}  // namespace

std::array<LatticeTable::Point, 2> partsOf(const LatticeTable& table, const Update& split) {
    const LatticeTable::Point whole = table.pointAt(split.place);
    std::array<LatticeTable::Point, 2> parts = silentParts(whole, table.players(), split.share);
    for (int bit = 0; bit < 2; ++bit) {
        parts[0][bit] = split.left[bit];
        parts[1][bit] = static_cast<std::uint8_t>(whole[bit] - split.left[bit]);
    }
    return parts;
}

LatticeTable::Point multipleOf(const LatticeTable& table, const Update& scaling) {
    LatticeTable::Point point = table.pointAt(scaling.place);
    for (std::uint8_t& entry : point) entry = static_cast<std::uint8_t>(entry * scaling.share.top);
    return point;
}

std::vector<SlicePair> sharesOf(const LatticeTable& table, int slice, bool relaxed) {
    const LatticeTable::Point& silent = table.slice(slice).silent;
    std::vector<SlicePair> pairs;
    for (int entry = 2; entry < 2 * table.players(); ++entry) {
        for (int top = 0; top <= silent[entry] && silent[entry] > 0; ++top) {
            const Share share{static_cast<std::uint8_t>(top), silent[entry]};
            const auto parts = silentParts(silent, table.players(), share);
            const SlicePair pair{share, table.sliceOf(parts[0]), table.sliceOf(parts[1])};
            const int kept = table.slice(pair.left).mass + table.slice(pair.right).mass;
            if (relaxed || kept == table.slice(slice).mass) pairs.push_back(pair);
        }
    }
    return pairs;
}

std::vector<SlicePair> usefulSharesOf(const LatticeTable& table, int slice, bool relaxed) {
    // Swapping the parts gives nothing new, and more mass in both parts never gives less.
    std::vector<SlicePair> all = sharesOf(table, slice, relaxed), useful;
    std::erase_if(all,
                  [](const SlicePair& pair) { return 2 * pair.share.top > pair.share.bottom; });
    std::ranges::stable_sort(all, std::greater(), [&](const SlicePair& pair) {
        return table.slice(pair.left).mass + table.slice(pair.right).mass;
    });
    const auto covers = [&](int larger, int smaller) {
        return std::ranges::equal(table.slice(larger).silent, table.slice(smaller).silent,
                                  std::greater_equal());
    };
    for (const SlicePair& pair : all) {
        if (std::ranges::none_of(useful, [&](const SlicePair& kept) {
                return (covers(kept.left, pair.left) && covers(kept.right, pair.right)) ||
                       (covers(kept.left, pair.right) && covers(kept.right, pair.left));
            })) {
            useful.push_back(pair);
        }
    }
    std::erase_if(useful, [](const SlicePair& pair) { return pair.share.top == 0; });
    return useful;
}

std::optional<Offer> bestScaling(const LatticeTable& table, const LatticeTable::Point& point,
                                 LatticeTable::Place place) {
    Offer best{{.place = place}, table[place] + leastGain};
    const int largest = *std::max_element(point.begin(), point.begin() + 2L * table.players());
    LatticeTable::Point multiple = point;
    for (int factor = 2; factor * largest <= table.size(); ++factor) {
        std::ranges::transform(multiple, point, multiple.begin(), std::plus<std::uint8_t>());
        const double value = table[table.place(multiple)] / factor;
        if (value <= best.value) continue;
        best.value = value;
        best.update.share.top = static_cast<std::uint8_t>(factor);
    }
    return best.update.share.top != 0 ? std::optional(best) : std::nullopt;
}

}  // namespace splitgame

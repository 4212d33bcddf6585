#include "search/lattice/splitter.h"

#include <algorithm>

namespace splitgame {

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

Diagonal::Diagonal(const LatticeTable& table, int sliceIndex, int speakerMass)
    : slice(sliceIndex),
      mass(speakerMass),
      first(std::max(0, speakerMass - table.size())),
      last(speakerMass < 0 ? -1 : speakerMass / 2) {
    // With equal masses, the flipped slice shows the same position.
    if (2 * last == mass && table.slice(slice).flipped < slice) --last;
}

void ReferenceSplitter::offer(const Diagonal& diagonal, std::vector<Offer>& offers) {
    const std::vector<SlicePair> pairs = sharesOf(table_, diagonal.slice, relaxed_);
    for (int a = diagonal.first; a <= diagonal.last; ++a) {
        const int b = diagonal.mass - a;
        Offer best{{.place = table_.place(diagonal.slice, a, b)}};
        best.value = table_[best.update.place] + leastGain;
        for (const SlicePair& pair : pairs) {
            for (int a0 = 0; a0 <= a; ++a0) {
                const double* left = table_.data() + table_.place(pair.left, a0, 0);
                const double* right = table_.data() + table_.place(pair.right, a - a0, 0);
                for (int b0 = 0; b0 <= b; ++b0) {
                    const double sum = left[b0] + right[b - b0];
                    if (sum > best.value) [[unlikely]] {
                        best.value = sum;
                        best.update.share = pair.share;
                        best.update.left = {static_cast<std::uint8_t>(a0),
                                            static_cast<std::uint8_t>(b0)};
                    }
                }
            }
        }
        if (!best.update.isScaling()) offers.push_back(best);
    }
}

}  // namespace splitgame

// The two passes of lattice_engine.cpp by exhaustive search, in place (Gauss-Seidel).
//
// The speaker has (a, b), and the silent players have the entries Y. For the share λ and the left
// part's entries a₀ ≤ a and b₀ ≤ b, a split offers
//
//     s(a₀, b₀, ⌊λ·Y⌋) + s(a - a₀, b - b₀, ⌊(1-λ)·Y⌋)
//
// A part is lighter than its whole, or else is the whole. So going by rising mass, a position finds
// its parts done. The offers for one mass are all made before any is accepted.
#include "search/lattice/reference_sweeper.h"

#include <algorithm>

#include "support/errors.h"
#include "support/size.h"

namespace splitgame {

/// The cells of a slice in which the speaker has a given mass and at most as much on bit 0 as on
/// bit 1. Over all slices, these show each position once from each speaker.
struct ReferenceSweeper::Diagonal {
    Diagonal(const LatticeTable& table, int sliceIndex, int speakerMass)
        : slice(sliceIndex),
          mass(speakerMass),
          first(std::max(0, speakerMass - table.size())),
          last(speakerMass / 2) {
        // With equal masses, the flipped slice shows the same position.
        if (2 * last == mass && table.slice(slice).flipped < slice) --last;
    }

    int slice;
    int mass;
    /// The range of the speaker's mass on bit 0.
    int first;
    int last;
};

ReferenceSweeper::ReferenceSweeper(LatticeTable& table, LatticeHistory& history, bool relaxed)
    : table_(table),
      history_(history),
      relaxed_(relaxed),
      slicesByMass_(2 * (table.players() - 1) * table.size() + 1) {
    for (int slice = 0; slice < table.sliceCount(); ++slice) {
        slicesByMass_[table.slice(slice).mass].push_back(slice);
    }
}

double ReferenceSweeper::sweep(int step, const std::stop_token& stop) {
    double largestGain = 0;
    std::vector<Offer> offers;
    for (int mass = 1; mass <= 2 * table_.players() * table_.size(); ++mass) {
        offers.clear();
        for (int silent = 1; silent <= std::min(mass, sizeOf(slicesByMass_) - 1); ++silent) {
            for (const int slice : slicesByMass_[silent]) {
                throwIfStopped(stop);
                const Diagonal diagonal(table_, slice, mass - silent);
                if (diagonal.first > diagonal.last) continue;
                step % 2 == 1 ? offerSplits(diagonal, offers) : offerScalings(diagonal, offers);
            }
        }
        for (const Offer& offer : offers) {
            throwIfStopped(stop);
            largestGain = std::max(largestGain, accept(offer, step));
        }
    }
    return largestGain;
}

void ReferenceSweeper::offerSplits(const Diagonal& diagonal, std::vector<Offer>& offers) const {
    const std::vector<SlicePair> pairs = sharesOf(table_, diagonal.slice, relaxed_);
    for (int a = diagonal.first; a <= diagonal.last; ++a) {
        const int b = diagonal.mass - a;
        Update update{.place = table_.place(diagonal.slice, a, b)};
        double best = table_[update.place] + leastGain;
        for (const SlicePair& pair : pairs) {
            for (int a0 = 0; a0 <= a; ++a0) {
                const double* left = table_.data() + table_.place(pair.left, a0, 0);
                const double* right = table_.data() + table_.place(pair.right, a - a0, 0);
                for (int b0 = 0; b0 <= b; ++b0) {
                    const double sum = left[b0] + right[b - b0];
                    if (sum > best) [[unlikely]] {
                        best = sum;
                        update.share = pair.share;
                        update.left = {static_cast<std::uint8_t>(a0),
                                       static_cast<std::uint8_t>(b0)};
                    }
                }
            }
        }
        if (!update.isScaling()) offers.push_back({update, best});
    }
}

void ReferenceSweeper::offerScalings(const Diagonal& diagonal, std::vector<Offer>& offers) const {
    for (int a = diagonal.first; a <= diagonal.last; ++a) {
        const LatticeTable::Place place = table_.place(diagonal.slice, a, diagonal.mass - a);
        if (const std::optional<Offer> offer = bestScaling(table_, table_.pointAt(place), place))
            offers.push_back(*offer);
    }
}

double ReferenceSweeper::accept(const Offer& offer, int step) {
    const double gain = offer.value - table_[offer.update.place];
    if (gain <= 0) return 0;  // Another speaker did better.
    const LatticeTable::Point point = table_.pointAt(offer.update.place);
    const LatticeHistory::Raise change{table_.normalPlace(point), offer.update};
    history_.record(history_.shardOf(point), {&change, 1}, step);
    for (int view = 0; view < 2 * table_.players(); ++view)
        table_[table_.place(point, view / 2, view % 2)] = offer.value;
    return gain;
}

}  // namespace splitgame

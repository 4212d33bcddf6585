#include "hints/reuse.h"

#include <algorithm>
#include <numeric>

#include "game/known_values.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The silent players' counts in lowest terms, in no order, and the mass of one such count.
struct SilentMasses {
    SilentMasses(const Position& position, int speaker, int flip) {
        Integer common = 0;
        for (int player = 0; player < position.players(); ++player) {
            if (player == speaker) continue;
            counts.emplace_back(position.counts()[2 * player + flip],
                                position.counts()[2 * player + 1 - flip]);
            common = gcd(common, gcd(counts.back().first, counts.back().second));
        }
        unit = position.unit() * common;
        for (auto& [zero, one] : counts) {
            if (common == 0) break;
            zero /= common;
            one /= common;
        }
        std::ranges::sort(counts);
    }

    std::vector<std::pair<Integer, Integer>> counts;
    Rational unit;
};

/// All mirror images for up to five players; for more, the first few hundred.
std::vector<Position> mirrorImages(const Position& position) {
    constexpr int most = 240;
    std::vector<Position> images;
    Symmetry symmetry;
    do {
        for (const bool flip : {false, true}) {
            symmetry.flipsBit = flip;
            images.push_back(position.mirrored(symmetry));
        }
    } while (sizeOf(images) < most &&
             std::next_permutation(symmetry.source.begin(),
                                   symmetry.source.begin() + position.players()));
    return images;
}

/// The part, and beside it all that the speaker can leave; only the part if that pays nothing.
Split withRemainder(const Position& whole, const Position& part, int speaker) {
    const Rational share = shareOf(part, whole, speaker);
    std::vector<Rational> rest = whole.entries();
    for (int entry = 0; entry < whole.size(); ++entry) {
        rest[entry] -= entry / 2 == speaker ? part[entry] : Rational(share * whole[entry]);
    }
    if (bothBitsBound(Position(rest)) == 0) return {whole, {part}};
    return {whole, {part, Position(rest)}};
}

/// The multiples of `image` worth trying: the largest that fits, and those where the remainder's
/// payoff has a kink.
std::vector<Rational> usefulFactors(const Position& whole, const Position& image, int speaker) {
    Rational most = 0;
    for (int entry = 0; entry < whole.size(); ++entry) {
        if (image.counts()[entry] == 0) continue;
        if (whole.counts()[entry] == 0) return {};
        if (most == 0 || whole[entry] / image[entry] < most) most = whole[entry] / image[entry];
    }
    std::vector<Rational> factors{most};
    const Rational share = shareOf(image, whole, speaker);
    for (int entry = 0; entry < whole.size(); ++entry) {
        const int own = 2 * speaker + entry % 2;
        const Rational closing = image[own] - share * whole[entry];
        if (entry == own || closing == 0) continue;
        const Rational factor = (whole[own] - whole[entry]) / closing;
        if (factor > 0 && factor < most) factors.push_back(factor);
    }
    return factors;
}

bool hasShortWholeNumbers(const Split& split) {
    return split.inWholeNumbers().whole().mass() < 10'000;
}

}  // namespace

std::vector<Landing> landings(const Analysis& analysis, const Position& whole, int speaker) {
    constexpr int mostNodes = 400;
    const Graph& graph = analysis.graph();
    const SilentMasses wanted(whole, speaker, 0);
    if (wanted.unit == 0) return {};
    std::vector<NodeId> nodes(graph.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    const auto heavyEnd = nodes.begin() + std::min(mostNodes, sizeOf(nodes));
    std::ranges::partial_sort(nodes, heavyEnd, std::greater(),
                              [&](NodeId node) { return analysis.flow(node); });
    nodes.erase(heavyEnd, nodes.end());

    std::vector<Landing> found;
    for (const NodeId node : nodes) {
        const Position& ray = graph.position(node);
        for (int entry = 0; entry < ray.size(); ++entry) {
            const SilentMasses silent(ray, entry / 2, entry % 2);
            if (silent.counts != wanted.counts) continue;
            const Rational scale = wanted.unit / silent.unit;
            const Landing landing{scale * ray[entry], scale * ray[entry ^ 1], node};
            if (landing.bit0 == whole[2 * speaker] && landing.bit1 == whole[2 * speaker + 1])
                continue;
            if (std::ranges::none_of(found, [&](const Landing& old) {
                    return old.bit0 == landing.bit0 && old.bit1 == landing.bit1;
                })) {
                found.push_back(landing);
            }
        }
    }
    return found;
}

std::optional<Split> bestReuse(const Advisor& advisor, const Position& whole,
                               const Position& target) {
    std::optional<Split> best;
    double bestValue = -1;
    if (whole.isZero() || target.isZero() || Ray(whole) == Ray(target)) return best;
    for (const Position& image : mirrorImages(target)) {
        for (int speaker = 0; speaker < whole.players(); ++speaker) {
            for (const Rational& factor : usefulFactors(whole, image, speaker)) {
                const Split split = withRemainder(whole, image.scaled(factor), speaker);
                double value = 0;
                for (int part = 0; part < sizeOf(split.parts()); ++part)
                    value += toDouble(split.weightBelow(part)) *
                             advisor.estimateRate(split.parts()[part]);
                if (value <= bestValue + 1e-9) continue;
                bestValue = value;
                best = split;
            }
        }
    }
    return best && hasShortWholeNumbers(*best) ? best->inWholeNumbers() : best;
}

Split nearestLegalSplit(const Position& whole, const std::vector<Position>& parts) {
    // What the typed parts say of the left one, each entry within its bounds.
    std::vector<Rational> left = whole.entries();
    for (int entry = 0; entry < whole.size(); ++entry) {
        if (!parts.empty() && parts[0].size() == whole.size())
            left[entry] = std::min(left[entry], parts[0][entry]);
    }
    std::optional<Split> best;
    Rational bestDistance;
    for (int speaker = 0; speaker < whole.players(); ++speaker) {
        const int own = 2 * speaker;
        const Rational silent = whole.mass() - whole[own] - whole[own + 1];
        const Rational sent = Position(left).mass() - left[own] - left[own + 1];
        const Split split = allowedSplit(whole, speaker, left[own], left[own + 1],
                                         silent == 0 ? silent : Rational(sent / silent));
        Rational distance = 0;
        for (int entry = 0; entry < whole.size(); ++entry)
            distance += abs(split.parts()[0][entry] - left[entry]);
        if (best && distance >= bestDistance) continue;
        best = split;
        bestDistance = distance;
    }
    return best ? *best : Split(whole, {whole});
}

}  // namespace splitgame

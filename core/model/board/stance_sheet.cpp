#include "board/stance_sheet.h"
#include "support/size.h"

#include <map>

namespace splitgame {
namespace {

/// How far the backers have climbed, from 0 in the middle of the board to 1 on its edge.
double heightOf(Spot spot, Stance stance) {
    const double odds = std::array{spot.p, spot.q, (spot.p + spot.q) / 2}[stance.backer];
    return (stance.bit == 1 ? 1 : -1) * (2 * odds - 1);
}

Stance landingOf(Stance from, MessageKind jump, int speaker) {
    if (jump == MessageKind::Turns) return {from.backer, 1 - from.bit};
    return {jump == MessageKind::Seconds ? Stance::both : 1 - speaker, from.bit};
}

/// Calls `visit` for each image of a mark that has the stance.
template <class Visit>
void forEachPlaceIn(const Board& board, Stance stance, Visit visit) {
    for (const Board::Mark& mark : board.marks()) {
        for (const MirrorImage image : allMirrorImages) {
            if (mark.stance && mark.stance->seenIn(image) == stance) visit(mark, image);
        }
    }
}

std::vector<Spot> climbOf(const Board& board, Stance stance) {
    constexpr int bands = 7;
    struct Sum {
        double p = 0, q = 0, mass = 0;
    };
    std::array<Sum, bands> sums;
    forEachPlaceIn(board, stance, [&](const Board::Mark& mark, MirrorImage image) {
        const Spot at = image.of(mark.at);
        Sum& sum = sums[std::clamp(static_cast<int>(heightOf(at, stance) * bands), 0, bands - 1)];
        sum = {sum.p + mark.mass * at.p, sum.q + mark.mass * at.q, sum.mass + mark.mass};
    });
    std::vector<Spot> climb;
    for (const Sum& sum : sums) {
        if (sum.mass > 0)
            climb.push_back(
                {static_cast<float>(sum.p / sum.mass), static_cast<float>(sum.q / sum.mass)});
    }
    return climb;
}

}  // namespace

StanceSheet::StanceSheet(const Board& board, Stance shown)
    : stance(shown), climb(climbOf(board, shown)) {
    // By the index of the stance that it leads to, and by the point of the climb that it is near.
    std::map<std::pair<int, int>, Jump> nearest;
    forEachPlaceIn(board, stance, [&](const Board::Mark& mark, MirrorImage image) {
        const Spot at = image.of(mark.at);
        const int speaker = (mark.axis == Board::Axis::Up) != image.swapsPair ? 1 : 0;
        for (int part = 0; part < 2; ++part) {
            const MessageKind kind = board.stances().nameOf({mark.split, part});
            const Stance to = landingOf(stance, kind, speaker);
            for (int point = sizeOf(climb) - 2; point >= 0 && isJump(kind); point -= 2) {
                Jump& best = nearest[{to.index(), point}];
                if (best.examples.empty() || distanceBetween(at, climb[point]) <
                                                 distanceBetween(best.examples[0][0], climb[point]))
                    best = {to, kind, speaker, {{at, image.of(mark.arms[part].landed)}}};
            }
        }
    });
    for (const auto& [place, jump] : nearest) {
        if (jumps.empty() || jumps.back().to != jump.to) {
            jumps.push_back(jump);
        } else {
            jumps.back().examples.push_back(jump.examples[0]);
        }
    }
}

}  // namespace splitgame

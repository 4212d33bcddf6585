// Threshold accepting, a form of simulated annealing, over the numbers of faces. The score is
//
//   Σ over conversations of stop(start × Π over its answers of faces / sides),
//
// where each entry takes the faces of its own row. Good protocols end in ties for Eve, and a
// change to one card breaks those. So the best faces are seldom the nearest, and a search has to
// pass through worse ones.

#include "dice/face_search.h"

#include <map>

#include "notation/words.h"
#include "play/drawing_lots.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Entries of beliefs that the whole search works out. That takes a few seconds.
constexpr double workOfASearch = 1.5e9;
constexpr int mostStepsForACard = 150'000;
constexpr int restarts = 40;
/// The last run, which moves each card alone, is as long as so many of those.
constexpr int polishing = 4;
/// The first threshold, over the sides: about what one face on a busy card is worth.
constexpr double firstThreshold = 0.02;
constexpr int coolings = 60;
constexpr double cooling = 0.88;
constexpr double noise = 1e-14;

using Faces = std::vector<std::array<int, 3>>;

/// Cards that move together, each with whether its bit is flipped.
using Group = std::vector<std::pair<int, bool>>;

class FaceSearch {
public:
    FaceSearch(const CardLayout& layout, const Position& start, int sides)
        : cards_(layout.cards),
          enough_(layout.score),
          sides_(sides),
          size_(start.size()),
          beliefs_(start.portions()) {
        beliefs_.resize(static_cast<std::size_t>(size_) * (cards_.size() + 2));
        for (const CardLayout::Card& card : cards_) {
            auto& nearest = nearest_.emplace_back();
            for (int row = 0; row < 3; ++row)
                nearest[row] = static_cast<int>(nearestInteger(card.chances[row] * sides).get_si());
        }
        best_ = nearest_;
        bestScore_ = scoreOf(best_);
        steps_ = std::min(workOfASearch / work_, 1.0 * mostStepsForACard * sizeOf(cards_));
    }

    Faces run(const Progress& progress) {
        // Mirror images first move as one, which leaves far fewer choices.
        const std::vector<Group> mirrors = groupsOfMirrorImages();
        const int steps = static_cast<int>(steps_ / (restarts + polishing) / coolings) + 1;
        for (int restart = 0; restart < restarts; ++restart) {
            progress.reach(1.0 * restart / (restarts + polishing));
            anneal(nearest_, mirrors, firstThreshold / sides_, steps, progress);
        }
        std::vector<Group> singles;
        for (int card = 0; card < sizeOf(cards_); ++card) singles.push_back({{card, false}});
        anneal(best_, singles, firstThreshold / sides_ / 30, polishing * steps, progress);
        undoNeedlessChanges();
        settleCoinTosses();
        return best_;
    }

private:
    std::vector<Group> groupsOfMirrorImages() const {
        std::map<std::pair<SplitId, std::array<Rational, 3>>, Group> byMove;
        for (int card = 0; card < sizeOf(cards_); ++card) {
            std::array chances = cards_[card].chances;
            const bool isFlipped = chances[0] > chances[1];
            if (isFlipped) std::swap(chances[0], chances[1]);
            byMove[{cards_[card].split, chances}].emplace_back(card, isFlipped);
        }
        std::vector<Group> groups;
        for (const auto& [move, group] : byMove) groups.push_back(group);
        return groups;
    }

    void anneal(Faces faces, const std::vector<Group>& groups, double threshold, int steps,
                const Progress& progress) {
        double score = scoreOf(faces);
        Faces tried;
        for (int stage = 0; stage < coolings; ++stage) {
            if (progress.hasHadEnough() || bestScore_ >= enough_ - noise) return;
            throwIfStopped(progress.stop());
            for (int step = 0; step < steps; ++step) {
                tried = faces;
                for (int moved = draw(2); moved >= 0; --moved)
                    nudge(tried, groups[draw(sizeOf(groups))]);
                const double earned = scoreOf(tried);
                if (earned < score - threshold * drawUniform(random_)) continue;
                std::swap(faces, tried);
                score = earned;
                if (score <= bestScore_ + noise) continue;
                best_ = faces;
                bestScore_ = score;
            }
            threshold *= cooling;
        }
    }

    void nudge(Faces& faces, const Group& group) {
        // The cards must remain the protocol that was asked for.
        const int reach = std::max(2, sides_ / 8), stride = 1 + draw(1 + sides_ / 200);
        for (int row = 0; row < 3; ++row) {
            const int change = (draw(3) - 1) * stride;
            for (const auto& [card, isFlipped] : group) {
                const int own = isFlipped && row < 2 ? 1 - row : row, nearest = nearest_[card][own];
                if (cards_[card].chances[own].get_den() == 1) continue;
                faces[card][own] = std::clamp(
                    faces[card][own] + change, std::max(std::min(1, nearest), nearest - reach),
                    std::min(std::max(sides_ - 1, nearest), nearest + reach));
            }
        }
    }

    void undoNeedlessChanges() {
        for (int card = 0; card < sizeOf(cards_); ++card) {
            for (int row = 0; row < 3; ++row) {
                const int found = std::exchange(best_[card][row], nearest_[card][row]);
                if (found != best_[card][row] && scoreOf(best_) < bestScore_ - noise)
                    best_[card][row] = found;
            }
        }
    }

    /// Equal rows tell nothing. The score is linear in such a toss, so one of its sides is as good.
    void settleCoinTosses() {
        for (auto& faces : best_) {
            if (std::ranges::count(faces, faces[0]) < 3) continue;
            faces.fill(0);
            const double second = scoreOf(best_);
            faces.fill(sides_);
            if (scoreOf(best_) < second) faces.fill(0);
        }
    }

    double scoreOf(const Faces& faces) {
        work_ = 0;
        return std::min(enough_, valueAt(sizeOf(cards_) - 1, faces, beliefs_.data()));
    }

    /// The beliefs of later turns are kept behind this one.
    double valueAt(int index, const Faces& faces, double* belief) {
        work_ += size_;
        if (index == none) return approximateStopPayoff({belief, belief + size_});
        const RoleCard& card = cards_[index].face;
        double* after = belief + size_;
        double value = 0;
        for (int part = 0; part < 2; ++part) {
            const auto chance = [&](int row) {
                return 1.0 * (part == 0 ? faces[index][row] : sides_ - faces[index][row]) / sides_;
            };
            const double silent = chance(2);
            for (int entry = 0; entry < size_; ++entry) after[entry] = belief[entry] * silent;
            for (int bit = 0; bit < 2; ++bit)
                after[2 * card.speaker + bit] = belief[2 * card.speaker + bit] * chance(bit);
            value += valueAt(card.next[part], faces, after);
        }
        return value;
    }

    int draw(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }

    const std::vector<CardLayout::Card>& cards_;
    /// A protocol that is poor on purpose must not be turned into a better one.
    double enough_;
    int sides_;
    int size_;
    std::vector<double> beliefs_;
    /// Of the last score.
    double work_ = 0;
    double steps_ = 0;
    Faces nearest_;
    Faces best_;
    double bestScore_ = 0;
    /// With a fixed seed, so that a teacher can print the same cards again.
    Random random_{1};
};

}  // namespace

std::vector<RoleCard> searchFaces(const CardLayout& layout, const Position& start, int sides,
                                  const Progress& progress) {
    if (layout.cards.empty()) return {};
    const Faces faces = FaceSearch(layout, start, sides).run(progress);
    std::vector<RoleCard> cards;
    for (const CardLayout::Card& card : layout.cards) {
        const std::size_t index = cards.size();
        RoleCard& made = cards.emplace_back(card.face);
        made.faces = faces[index];
        // Where rounding has changed which bit an answer speaks for, its name would be false.
        if (sgn(card.chances[0] - card.chances[1]) == sgn(Integer(made.faces[0] - made.faces[1])))
            continue;
        const auto [ifZero, ifOne, ifNothing] = made.faces;
        // An answer that tells far more about the holder than about the bit is named for that.
        const bool isOnTheHolder =
            2 * std::abs(ifZero - ifOne) <
                std::min(std::abs(ifZero - ifNothing), std::abs(ifOne - ifNothing)) &&
            ifZero % sides != 0 && ifOne % sides != 0;
        const Split played =
            allowedSplit(Position::uniform(2, sides), 0, ifZero, isOnTheHolder ? ifZero : ifOne,
                         fraction(ifNothing, sides));
        made.answers = {messageText(played, 0), messageText(played, 1)};
    }
    return cards;
}

}  // namespace splitgame

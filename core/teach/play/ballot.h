#pragma once

#include <vector>

namespace splitgame {

/// A room's votes on whom to accuse, as they are typed: a count for one suspect after another.
class Ballot {
public:
    explicit Ballot(int suspects) : counts_(suspects) {}

    int count(int suspect) const { return counts_[suspect]; }
    int total() const;
    /// Those with the most votes.
    std::vector<int> leaders() const;

    /// Whose count the next digit goes to.
    int current() const { return current_; }
    /// The first digit there replaces the count.
    void turnTo(int suspect);
    void typeDigit(int digit);
    void eraseDigit();
    void addVote(int suspect);

private:
    static constexpr int mostVotes = 9999;

    std::vector<int> counts_;
    int current_ = 0;
    bool isTyping_ = false;
};

/// The deals in which somebody accused, and how many of them the players won.
struct Tally {
    int deals = 0;
    int winsAgainstRoom = 0;
    int winsAgainstBest = 0;
};

}  // namespace splitgame

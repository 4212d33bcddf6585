#include "play/ballot.h"

#include <algorithm>
#include <numeric>

#include "support/size.h"

namespace splitgame {

int Ballot::total() const {
    return std::reduce(counts_.begin(), counts_.end());
}

std::vector<int> Ballot::leaders() const {
    const int most = std::ranges::max(counts_);
    std::vector<int> found;
    for (int suspect = 0; suspect < sizeOf(counts_); ++suspect) {
        if (counts_[suspect] == most) found.push_back(suspect);
    }
    return found;
}

void Ballot::turnTo(int suspect) {
    current_ = (suspect + sizeOf(counts_)) % sizeOf(counts_);
    isTyping_ = false;
}

void Ballot::typeDigit(int digit) {
    const int typed = (isTyping_ ? 10 * counts_[current_] : 0) + digit;
    if (typed <= mostVotes) counts_[current_] = typed;
    isTyping_ = true;
}

void Ballot::eraseDigit() {
    counts_[current_] /= 10;
    isTyping_ = true;
}

void Ballot::addVote(int suspect) {
    turnTo(suspect);
    counts_[suspect] = std::min(mostVotes, counts_[suspect] + 1);
}

}  // namespace splitgame

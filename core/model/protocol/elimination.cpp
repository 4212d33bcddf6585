// Sparse Gaussian elimination for x = b + P·x, which for a Markov chain is called state
// elimination. Removing the unknown k first solves its own row, and then puts that into each row i
// that uses it:
//
//     b_k ← b_k / (1 - P_kk)        P_kj ← P_kj / (1 - P_kk)
//     b_i ← b_i + P_ik · b_k        P_ij ← P_ij + P_ik · P_kj
//
// The next pivot is the one with the least product of its users and its terms, which is Markowitz's
// rule against fill-in. A product is brought up to date only when its row is next in the queue.
// Back substitution then goes through the pivots in reverse. Every result grows with each b and P,
// so rounding them down gives a lower bound.
#include "protocol/elimination.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "support/size.h"

namespace splitgame {
namespace {

class Eliminator {
public:
    Eliminator(std::vector<Equation> rows, WorkBudget& budget, int bits)
        : rows_(std::move(rows)),
          users_(rows_.size()),
          gone_(rows_.size()),
          budget_(budget),
          bits_(bits) {
        for (int row = 0; row < sizeOf(rows_); ++row) {
            for (const Equation::Term& term : rows_[row].terms) users_[term.unknown].push_back(row);
        }
    }

    std::optional<std::vector<Rational>> solve() {
        using Entry = std::pair<std::size_t, int>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
        for (int row = 0; row < sizeOf(rows_); ++row) queue.emplace(fill(row), row);
        std::vector<int> order;
        while (!queue.empty()) {
            const auto [expected, row] = queue.top();
            queue.pop();
            std::erase_if(users_[row], [this](int user) { return gone_[user]; });
            if (fill(row) > expected) {
                queue.emplace(fill(row), row);
                continue;
            }
            if (!eliminate(row)) return std::nullopt;
            order.push_back(row);
        }
        std::vector<Rational> solution(rows_.size());
        for (int index = sizeOf(order) - 1; index >= 0; --index) {
            Rational& value = solution[order[index]] = rows_[order[index]].constant;
            for (const auto& [unknown, factor] : rows_[order[index]].terms) {
                value += settled(factor * solution[unknown]);
            }
            if (budget_.exhausted()) return std::nullopt;
        }
        return solution;
    }

private:
    std::size_t fill(int row) const { return users_[row].size() * rows_[row].terms.size(); }

    Rational settled(Rational value) {
        if (bits_ > 0) {
            value = floorOf(value << bits_);
            value >>= bits_;
        }
        budget_.spend(value);
        return value;
    }

    static Rational take(Equation& row, int unknown) {
        const auto term = std::ranges::find(row.terms, unknown, &Equation::Term::unknown);
        if (term == row.terms.end()) return 0;
        Rational factor = term->factor;
        row.terms.erase(term);
        return factor;
    }

    bool eliminate(int unknown) {
        Equation& pivot = rows_[unknown];
        gone_[unknown] = true;
        const Rational leaving = 1 - take(pivot, unknown);
        if (leaving <= 0) return false;
        if (leaving != 1) {
            pivot.constant = settled(pivot.constant / leaving);
            for (Equation::Term& term : pivot.terms) term.factor = settled(term.factor / leaving);
        }
        for (const int user : users_[unknown]) {
            if (gone_[user]) continue;
            Equation& row = rows_[user];
            const Rational factor = take(row, unknown);
            row.constant += settled(factor * pivot.constant);
            for (const Equation::Term& term : pivot.terms) {
                const std::size_t before = row.terms.size();
                row.add(term.unknown, settled(factor * term.factor));
                if (row.terms.size() > before) users_[term.unknown].push_back(user);
            }
            if (budget_.exhausted()) return false;
        }
        return true;
    }

    std::vector<Equation> rows_;
    std::vector<std::vector<int>> users_;
    std::vector<bool> gone_;
    WorkBudget& budget_;
    int bits_;
};

}  // namespace

void WorkBudget::spend(const Rational& result) {
    throwIfStopped(stop_);
    // Allocation and the gcd's set-up cost about as much as ten more words would.
    constexpr std::size_t overheadWords = 10;
    const auto words = static_cast<double>(overheadWords + mpz_size(result.get_den_mpz_t()));
    left_ -= words * words;
}

void Equation::add(int unknown, const Rational& factor) {
    const auto term = std::ranges::find(terms, unknown, &Term::unknown);
    if (term == terms.end()) {
        terms.push_back({unknown, factor});
    } else {
        term->factor += factor;
    }
}

std::optional<std::vector<Rational>> solveByElimination(std::vector<Equation> rows,
                                                        WorkBudget& budget, int bits) {
    return Eliminator(std::move(rows), budget, bits).solve();
}

}  // namespace splitgame

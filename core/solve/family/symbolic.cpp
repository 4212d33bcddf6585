#include "family/symbolic.h"

#include <algorithm>

#include "algebra/signs.h"

namespace splitgame {

Symbolic::Symbolic(RationalFunction function, Branch* branch)
    : function_(std::move(function)), branch_(branch) {
    // Some pages. A result can be shorter than the steps that lead to it, but not by so much.
    constexpr std::size_t mostCharacters = 12'000;
    if (branch_ != nullptr) throwIfStopped(branch_->stop);
    if (function_.numerator().length() + function_.denominator().length() > mostCharacters)
        throw NoFormula(formulaTooLong);
}

int Symbolic::sign(bool isAssumed) const {
    if (branch_ == nullptr) return sgn(function_.numerator().leadingCoefficient());
    int product = 1;
    for (const Polynomial* side : {&function_.numerator(), &function_.denominator()}) {
        const int own = signBeside(*side, branch_->point, branch_->directions);
        product *= own;
        if (!isAssumed || side->degree() == 0) continue;
        const Polynomial positive = (*side * Polynomial(own)).primitive();
        std::vector<Polynomial>& list =
            branch_->isChoosingWhereToStop ? branch_->optimality : branch_->assumptions;
        if (std::ranges::find(list, positive) == list.end()) list.push_back(positive);
    }
    return product;
}

}  // namespace splitgame

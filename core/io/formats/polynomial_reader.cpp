#include <fmt/format.h>

#include <string>

#include "formats/encoding.h"
#include "formats/polynomial_reader.h"
#include "formats/reader.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// sum = [sign] product {sign product};  product = power {[* or /] power};  power = atom [^ digits]
class PolynomialParser {
public:
    explicit PolynomialParser(std::string_view text) {
        constexpr std::size_t longest = 20'000;
        if (text.size() > longest)
            throw ReadError(1, 1, fmt::format("a polynomial has at most {} characters", longest));
        while (!text.empty()) text_.push_back(takeCharacter(text));
    }

    Polynomial whole() {
        Polynomial result = sum(0);
        if (peek() != 0)
            fail(peek() == ')' ? "this bracket was never opened" : "expected +, -, *, / or ^ here");
        return result;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw ReadError(1, at_ + 1, cause); }

    char32_t peek() {
        while (at_ < sizeOf(text_) && isBlank(text_[at_])) ++at_;
        return at_ < sizeOf(text_) ? text_[at_] : 0;
    }
    bool nextIs(std::u32string_view choices) {
        return choices.find(peek()) != std::u32string_view::npos;
    }
    bool take(std::u32string_view choices) {
        if (!nextIs(choices)) return false;
        ++at_;
        return true;
    }

    /// Only a product can raise the degree, and `times` checks that.
    Polynomial limited(Polynomial value) const {
        constexpr std::size_t mostWords = 16;
        for (const auto& [powers, coefficient] : value.terms()) {
            if (mpz_size(coefficient.get_num_mpz_t()) + mpz_size(coefficient.get_den_mpz_t()) >
                mostWords) {
                fail(
                    "a coefficient is too long; the limit is about 300 digits, with its "
                    "denominator");
            }
        }
        return value;
    }

    Polynomial times(const Polynomial& left, const Polynomial& right) const {
        if (left.degree() + right.degree() > mostPolynomialDegree) {
            fail(fmt::format("the degree is above {}, which is the limit", mostPolynomialDegree));
        }
        return limited(left * right);
    }

    Polynomial sum(int depth) {
        constexpr int deepest = 100;
        if (depth > deepest) fail("the brackets are nested too deeply");
        Polynomial result;
        do {
            const bool negative = take(minus);
            if (!negative) take(U"+");
            result = limited(negative ? result - product(depth) : result + product(depth));
        } while (nextIs(U"+") || nextIs(minus));
        return result;
    }

    Polynomial product(int depth) {
        Polynomial result = power(depth);
        for (bool divided = false;;) {
            if (take(U"/")) {
                const Polynomial divisor = power(depth);
                if (divisor.degree() > 0) fail("a polynomial can be divided only by a number");
                if (divisor.terms().empty()) fail("this divides by zero");
                result = times(result, Polynomial(1 / divisor({})));
                divided = true;
                continue;
            }
            const bool implied = nextIs(U"([abcdABCD");
            if (implied && divided) fail("this could multiply or divide; write * or brackets");
            if (!implied && !take(U"*×·⋅")) return result;
            result = times(result, power(depth));
            divided = false;
        }
    }

    Polynomial power(int depth) {
        Polynomial base = atom(depth);
        Rational exponent;
        if (nextIs(U"²³⁴")) {
            exponent = 2 + static_cast<int>(std::u32string_view(U"²³⁴").find(text_[at_++]));
        } else if (take(U"^")) {
            exponent = number();
        } else if (nextIs(U"*") && text_.substr(at_, 2) == U"**") {
            at_ += 2;
            exponent = number();
        } else {
            return base;
        }
        if (exponent.get_den() != 1 || exponent > 100)
            fail("an exponent is a whole number from 0 to 100");
        Polynomial result(1);
        for (; exponent > 0; --exponent) result = times(result, base);
        return result;
    }

    Polynomial atom(int depth) {
        if (take(U"([")) {
            Polynomial inner = sum(depth + 1);
            if (!take(U")]")) fail("a closing bracket is missing");
            return inner;
        }
        if (nextIs(U"abcdABCD"))
            return Polynomial::variable(static_cast<int>((text_[at_++] | 0x20) - 'a'));
        return limited(Polynomial(number()));
    }

    Rational number() {
        if (!nextIs(digits)) {
            fail(peek() == 0 ? "the polynomial is cut short"
                             : "expected a number, a bracket, or one of a, b, c and d");
        }
        std::string written;
        for (; at_ < sizeOf(text_) && digits.find(text_[at_]) != std::u32string_view::npos; ++at_) {
            written.push_back(static_cast<char>(text_[at_]));
        }
        if (take(U"%")) written += '%';
        try {
            return readNumber(written);
        } catch (const ReadError& error) {
            fail(error.cause());
        }
    }

    static constexpr std::u32string_view minus = U"-−–";
    static constexpr std::u32string_view digits = U"0123456789.,";
    std::u32string text_;
    int at_ = 0;
};

}  // namespace

Polynomial readPolynomial(std::string_view text) {
    return PolynomialParser(text).whole();
}

}  // namespace splitgame

#include "base/text.h"

namespace splitgame::app {

QString plainTip(const QString& text) {
    constexpr int longest = 1500, longestLine = 60;
    if (text.isEmpty()) return {};
    const QString shown = text.size() > longest ? text.left(longest) + "…" : text;
    const bool wraps = std::ranges::any_of(
        shown.split('\n'), [](const QString& line) { return line.size() > longestLine; });
    return QString("<p style='white-space:%1'>").arg(wraps ? "pre-wrap" : "pre") +
           shown.toHtmlEscaped() + "</p>";
}

QString textOfTip(const QString& tip) {
    return tip.section('>', 1)
        .section('<', 0, 0)
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
}

QString sentence(const QString& cause) {
    return cause.left(1).toUpper() + cause.mid(1) + ".";
}

QString withoutMnemonics(QString text) {
    return text.replace("&", "&&");
}

WinsAt::WinsAt(const Position& position, Unit unit) {
    if (unit == Unit::WholeNumbers) mass_ = inWholeNumbers(position).mass();
}

QString WinsAt::percent(const Rational& rate, Rounding rounding) {
    return qs(decimal(100 * rate, 3, rounding)) + "%";
}

QString WinsAt::atLeast(const ProvedValue& rate) const {
    return mass_ ? qs(lowerText(rate.times(*mass_))) : percent(rate.value, Rounding::Down);
}

QString WinsAt::atMost(const Rational& rate) const {
    return mass_ ? qs(upperText(rate * *mass_)) : percent(rate, Rounding::Up);
}

QString WinsAt::about(double rate) const {
    return "≈ " + (mass_ ? qs(digitsText(rate * mass_->get_d(), 5)) : qs(percentText(rate, 2)));
}

QString WinsAt::whole() const {
    return mass_ ? qs(shortText(*mass_, 12)) : "100%";
}

}  // namespace splitgame::app

#include "base/text.h"

#include <cmath>

#include <algorithm>

#include "notation/card_text.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

QString roundedText(const Rational& value, Rounding rounding) {
    return qs(decimal(value, std::max(0, 7 - sizeOf(floorOf(value).get_str())), rounding));
}

bool isShort(const Rational& value) {
    return value.get_den() < 100'000 && value.get_str().size() <= 9;
}

}  // namespace

QString plainTip(const QString& text) {
    constexpr int longest = 1500, longestLine = 60;
    if (text.isEmpty()) return {};
    const QString shown = text.size() > longest ? text.left(longest) + "…" : text;
    return QString("<p style='white-space:%1'>")
               .arg(text.size() > longestLine ? "pre-wrap" : "pre") +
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

QString lowerText(const ProvedValue& value) {
    return value.exact && isShort(value.value) ? qs(value.value.get_str())
                                               : "≥ " + roundedText(value.value, Rounding::Down);
}

QString upperText(const Rational& value) {
    return isShort(value) ? qs(value.get_str()) : roundedText(value, Rounding::Up);
}

QString fullText(const ProvedValue& value) {
    return value.exact ? qs(value.value.get_str())
                       : "at least " + qs(decimal(value.value, 15, Rounding::Down));
}

QString changeText(const Rational& change) {
    const Rational size = abs(change);
    return (change < 0 ? "−" : "+") +
           (isShort(size) ? qs(size.get_str()) : QString::number(size.get_d(), 'g', 3));
}

QString percentText(double part) {
    return part >= 0.9995 ? QString::number(100 * part, 'f', 0) + "%"
                          : QString::number(100 * part, 'g', 3) + "%";
}

QString valueText(double value, int places) {
    QString text = QString::number(value, 'f', places);
    while (text.contains('.') && (text.endsWith('0') || text.endsWith('.'))) text.chop(1);
    return text;
}

int placesToShow(double gain) {
    return gain > 0 ? std::clamp(1 - static_cast<int>(std::floor(std::log10(gain))), 3, 13) : 3;
}

QString durationText(double seconds) {
    if (seconds < 100) return QString::number(seconds, 'f', seconds < 10 ? 1 : 0) + " s";
    return seconds < 6000 ? QString::number(seconds / 60, 'f', 0) + " min"
                          : QString::number(seconds / 3600, 'f', 1) + " h";
}

WinsAt::WinsAt(const Position& position, Unit unit) {
    if (unit == Unit::WholeNumbers) mass_ = inWholeNumbers(position).mass();
}

QString WinsAt::percent(const Rational& rate, Rounding rounding) {
    return qs(decimal(100 * rate, 3, rounding)) + "%";
}

QString WinsAt::atLeast(const ProvedValue& rate) const {
    return mass_ ? lowerText(rate.times(*mass_)) : percent(rate.value, Rounding::Down);
}

QString WinsAt::atMost(const Rational& rate) const {
    return mass_ ? upperText(rate * *mass_) : percent(rate, Rounding::Up);
}

QString WinsAt::about(double rate) const {
    return "≈ " + (mass_ ? QString::number(rate * mass_->get_d(), 'g', 5)
                         : QString::number(100 * rate, 'f', 2) + "%");
}

QString WinsAt::whole() const {
    return mass_ ? qs(shortText(*mass_, 12)) : "100%";
}

}  // namespace splitgame::app

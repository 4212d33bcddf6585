#pragma once

#include <QString>
#include <string>

#include "notation/card_text.h"

namespace splitgame::app {

inline QString qs(const std::string& text) {
    return QString::fromStdString(text);
}

/// A tooltip that shows `text` as it is. Qt would read markup in a bare one.
QString plainTip(const QString& text);
/// The inverse of that.
QString textOfTip(const QString& tip);
/// With a capital and a full stop.
QString sentence(const QString& cause);
/// For a menu, tab or button, where "&" would mark a shortcut.
QString withoutMnemonics(QString text);

/// What is won at a position, in a picture's unit. Each takes a rate: the value over the mass.
class WinsAt {
public:
    WinsAt(const Position& position, Unit unit);

    /// "449/28", "≥ 16.26227" or "33.879%", rounded down.
    QString atLeast(const ProvedValue& rate) const;
    QString atMost(const Rational& rate) const;
    QString about(double rate) const;
    /// What the values are out of: "48" or "100%".
    QString whole() const;

private:
    static QString percent(const Rational& rate, Rounding rounding);

    /// Empty for percentages.
    std::optional<Rational> mass_;
};

}  // namespace splitgame::app

#pragma once

#include <QString>
#include <string>

#include "protocol/valuation.h"

namespace splitgame::app {

inline QString qs(const std::string& text) {
    return QString::fromStdString(text);
}

/// A tooltip that shows `text` as it is. Qt would read markup in a bare one.
QString plainTip(const QString& text);
/// With a capital and a full stop.
QString sentence(const QString& cause);
/// For a menu, tab or button, where "&" would mark a shortcut.
QString withoutMnemonics(QString text);

/// The fraction if it is short and exact, otherwise "≥" and a decimal that is rounded down.
QString lowerText(const ProvedValue& value);
/// The fraction if it is short, otherwise a decimal that is rounded up.
QString upperText(const Rational& value);
/// Every digit, for hovering and copying.
QString fullText(const ProvedValue& value);
/// "+0.0012", "−1/3"
QString changeText(const Rational& change);
QString percentText(double part);
QString durationText(double seconds);

/// A value at a position, in its own units if its card shows them and otherwise per unit of mass.
Rational displayScale(const Position& position);

}  // namespace splitgame::app

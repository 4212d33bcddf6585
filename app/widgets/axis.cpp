#include "widgets/axis.h"

#include <QLocale>
#include <algorithm>
#include <cmath>

#include "notation/number_text.h"

namespace splitgame::app {
namespace {

/// 1, 2 or 5 times a power of ten.
double tickStep(double range, double ticks) {
    const double rough = range / std::max(2.0, ticks),
                 power = std::pow(10, std::floor(std::log10(rough)));
    return power * (rough > 5 * power ? 10 : (rough > 2 * power ? 5 : (rough > power ? 2 : 1)));
}

/// With as many places as `step` has.
QString tickText(double value, double step) {
    const int places = std::clamp(static_cast<int>(-std::floor(std::log10(step) + 1e-9)), 0, 15);
    return QLocale(QLocale::English).toString(value, 'f', places);
}

QString decadeText(int digit, double power) {
    if (power > 0.9e-4) return tickText(digit * power, power);
    const QString text = QString::fromStdString(smallNumberText(digit * power));
    return (digit == 1 ? "" : QString::number(digit) + "·") + text.section("·", -1);
}

QList<Axis::Tick> evenTicks(const Axis& axis, double least, double most, double step) {
    QList<Axis::Tick> ticks;
    for (auto count = std::llround(std::ceil(least / step));
         static_cast<double>(count) * step <= most; ++count) {
        const double value = static_cast<double>(count) * step;
        ticks += {axis.unitsOf(value), tickText(value, step)};
    }
    return ticks;
}

QList<Axis::Tick> decadeTicks(const Axis& axis, double mostLabels) {
    const double labelsInADecade = mostLabels / (axis.high - axis.low);
    const auto stride = static_cast<int>(std::max(1.0, tickStep(axis.high - axis.low, mostLabels)));
    QList<Axis::Tick> ticks;
    for (auto decade = static_cast<int>(std::floor(axis.low)); decade <= axis.high; ++decade) {
        for (int digit = 1; digit <= (stride == 1 ? 9 : 1); ++digit) {
            const double units = decade + std::log10(digit);
            const bool isLabelled = digit == 1
                                        ? decade % stride == 0
                                        : (digit == 2 || digit == 5) && labelsInADecade >= 2.5;
            if (units >= axis.low && units <= axis.high)
                ticks += {units, isLabelled ? decadeText(digit, std::pow(10, decade)) : QString()};
        }
    }
    return ticks;
}

}  // namespace

double Axis::unitsOf(double value) const {
    return isLogarithmic ? std::log10(std::max(value, 1e-15)) : value;
}

Axis Axis::between(double from, double to) const {
    return {isLogarithmic, std::lerp(low, high, from), std::lerp(low, high, to)};
}

QList<Axis::Tick> Axis::ticks(double mostLabels, bool countsThings) const {
    if (isLogarithmic && high - low >= 1) return decadeTicks(*this, mostLabels);
    const double least = isLogarithmic ? std::pow(10, low) : low,
                 most = isLogarithmic ? std::pow(10, high) : high;
    const double step = tickStep(most - least, isLogarithmic ? mostLabels / 2 : mostLabels);
    return evenTicks(*this, least, most,
                     countsThings && most - least > 1.05 ? std::max(1.0, step) : step);
}

}  // namespace splitgame::app

#pragma once

#include <QList>
#include <QString>

namespace splitgame::app {

/// One axis of a chart. Its *units* are the values themselves, or their logarithms to base ten.
struct Axis {
    bool isLogarithmic = false;
    /// In units.
    double low = 0;
    double high = 1;

    double unitsOf(double value) const;
    /// From 0 at the low end to 1 at the high end.
    double portionAt(double units) const { return (units - low) / (high - low); }
    /// The part between two portions.
    Axis between(double from, double to) const;

    struct Tick {
        double units = 0;
        /// Empty for a minor tick.
        QString label;
    };
    /// Round values, of which about `mostLabels` at most are labelled, and no two alike. With
    /// `countsThings`, a range of more than 1 has whole numbers only.
    QList<Tick> ticks(double mostLabels, bool countsThings = false) const;
};

}  // namespace splitgame::app

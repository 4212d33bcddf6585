#pragma once

#include "replay/lattice_replay.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// The reference lattice search, with a copy of its whole table after every pass.
class PlainSearch {
public:
    explicit PlainSearch(SearchOptions options) : engine_(asReference(std::move(options)), {}) {
        for (bool ended = false;; ended = engine_.pass({}).endsSearch) {
            tables_.emplace_back(table().data(),
                                 table().data() + table().place(table().sliceCount(), 0, 0));
            if (ended) break;
        }
    }

    const LatticeTable& table() const { return engine_.table(); }
    int steps() const { return sizeOf(tables_) - 1; }
    double value(const LatticeTable::Point& point, int step) const {
        return tables_.at(step)[table().place(point)];
    }
    bool has(const LatticeTable::Point& point, int step, double claimed) const {
        return std::abs(value(point, step) - claimed) < 1e-11;
    }

    /// Empty if this is a legal update that the search made, and the last up to `step`.
    QString faultIn(const Derivation& how, int step) const {
        const Position whole = table().positionOf(how.point);
        const QString where =
            QString::fromStdString(whole.text()) + QString(" after pass %1: ").arg(step);
        if (how.step > step || !has(how.point, step, how.value) ||
            !has(how.point, how.step, how.value))
            return where + "wrong value";
        if (how.kind == Derivation::Stopping)
            return whole.stopPayoff() == how.value && how.sources.empty() ? ""
                                                                          : where + "does not stop";
        if (!has(how.point, how.step - 1, how.before) || how.before >= how.value)
            return where + "wrong old value";
        if ((how.kind == Derivation::Splitting) != (how.step % 2 == 1)) return where + "wrong pass";
        double sum = 0;
        std::vector<Position> sources;
        for (const Derivation::Source& source : how.sources) {
            if (!has(source.point, how.sourceStep(), source.value)) return where + "wrong source";
            sum += source.value;
            sources.push_back(table().positionOf(source.point));
        }
        if (std::abs(sum / how.factor - how.value) > 1e-11) return where + "does not add up";
        if (how.kind == Derivation::Scaling)
            return sources == std::vector{whole.scaled(how.factor)} ? "" : where + "no multiple";
        if (shareOf(sources[0], whole, how.speaker) + shareOf(sources[1], whole, how.speaker) > 1)
            return where + "wrong speaker";
        return errorOf([&] { Split(whole, sources); });
    }

private:
    static SearchOptions asReference(SearchOptions options) {
        options.reference = true;
        return options;
    }

    LatticeEngine engine_;
    std::vector<std::vector<double>> tables_;
};

}  // namespace splitgame::test

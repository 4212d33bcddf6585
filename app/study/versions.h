#pragma once

#include <QLineF>
#include <QList>
#include <QString>

#include "protocol/analysis.h"

namespace splitgame::app {

/// A protocol that a tab once held, with what a list shows of it.
struct Version {
    static Version of(const AnalysisPtr& analysis, const QString& cause);
    /// From memory or from its file. Any thread may call it. Throws InputError.
    Protocol read(const std::stop_token& stop = {}) const;
    /// The stored score is only for the list, so this proves it anew.
    AnalysisPtr load(const std::stop_token& stop = {}) const { return analyse(read(stop), stop); }

    /// The same for equal protocols, and fit for a file's name.
    QString id;
    /// The user's. A version that has one is never dropped.
    QString name;
    /// "before Tune"
    QString cause;
    /// In milliseconds since 1970.
    qint64 time = 0;

    QString score;
    double rate = 0;
    /// Those of the strategy, and the others.
    int splits = 0;
    int unusedSplits = 0;
    std::optional<int> rounds;
    /// Its start in the smallest numbers, and a name for that which all on its ray share.
    QString start;
    QString game;
    struct Stroke {
        QLineF line;
        int speaker = none;
    };
    /// In the unit square, with y upwards: the board, or for more than two players the tree.
    QList<Stroke> sketch;

    /// Null once it is in a file.
    std::shared_ptr<const Protocol> protocol;
    QString path;
    qint64 bytes = 0;
};

/// "6 splits, 5 rounds". A protocol with a cycle has no number of rounds.
QString splitsAndRoundsText(int splits, std::optional<int> rounds);

/// A tab's versions, the newest first.
class Versions {
public:
    /// The budget for those that have no name.
    static constexpr int mostUnnamed = 100;
    static constexpr qint64 mostUnnamedBytes = 50'000'000;

    const std::vector<Version>& all() const { return list_; }
    const Version* find(const QString& id) const;
    /// Whether it has a split, and no other earns more in its game with as many. Of two that earn
    /// the same, it is the older.
    bool isBest(const Version& version) const;

    /// One that is there already stays as it is. Over the budget, the oldest with no name go, and
    /// the best for their splits last.
    void add(const Version& version);
    /// Of the one with the same id, if that is there.
    void replace(const Version& version);
    void remove(const QString& id);

private:
    void keepToTheBudget();

    std::vector<Version> list_;
};

}  // namespace splitgame::app

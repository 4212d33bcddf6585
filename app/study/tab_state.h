#pragma once

#include <QByteArray>
#include <QString>

#include "line/line_of_play.h"

namespace splitgame::app {

/// A line as it is stored: only its steps, which are checked when it is taken up again.
struct StoredLine {
    static StoredLine of(const LineOfPlay& line);
    /// As much of it as fits the protocol, whose file may have changed since.
    LineOfPlay in(const Analysis& analysis) const;

    std::string root;
    std::vector<Step> steps;
    int depth = 0;
};

/// What a tab needs, beside its protocol, to come back as it was.
struct TabState {
    /// Later than every rank that this program has given out or seen. Ranks are times, so those of
    /// different runs fall into one order too.
    static qint64 newRank();
    /// Empty if the bytes are damaged.
    static std::optional<TabState> fromBytes(const QByteArray& bytes);
    QByteArray bytes() const;

    /// Tabs stand in the order of their ranks.
    qint64 rank = newRank();
    bool isCurrent = true;
    bool isModified = true;
    std::optional<StoredLine> selection;
    /// Names the folder of its versions while it has no file. Empty for a new one.
    QString key;
    std::optional<int> roundLimit;
};

}  // namespace splitgame::app

#pragma once

#include <QUndoCommand>

#include "line/line_of_play.h"

namespace splitgame::app {

class Study;

/// One undo step. It keeps only the run of splits that differs, and not the protocol.
class EditCommand : public QUndoCommand {
public:
    /// Commands with the same `mergeKey`, if it is not negative, become one step.
    EditCommand(Study& study, const QString& text, const Protocol& after, LineOfPlay line,
                int mergeKey);

    void undo() override;
    void redo() override { apply(before_, after_); }
    int id() const override { return mergeKey_; }
    bool mergeWith(const QUndoCommand* other) override;

private:
    struct Side {
        /// With only the splits of the run.
        Protocol protocol;
        LineOfPlay line;
    };
    void record(const Protocol& before, const Protocol& after);
    Protocol exchanged(const Protocol& now, const Side& from, const Side& to) const;
    void apply(const Side& from, const Side& to);

    Study& study_;
    std::ptrdiff_t first_ = 0;
    Side before_;
    Side after_;
    int mergeKey_;
};

}  // namespace splitgame::app

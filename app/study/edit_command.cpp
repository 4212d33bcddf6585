#include "study/edit_command.h"

#include <algorithm>

#include "study/study.h"

namespace splitgame::app {

EditCommand::EditCommand(Study& study, const QString& text, const Protocol& after, LineOfPlay line,
                         int mergeKey)
    : QUndoCommand(text),
      study_(study),
      before_{.line = study.line()},
      after_{.line = std::move(line)},
      mergeKey_(mergeKey) {
    record(study.protocol(), after);
}

void EditCommand::record(const Protocol& before, const Protocol& after) {
    const auto [oldFirst, newFirst] = std::ranges::mismatch(before.splits, after.splits);
    const auto [oldLast, newLast] =
        std::mismatch(before.splits.rbegin(), std::reverse_iterator(oldFirst),
                      after.splits.rbegin(), std::reverse_iterator(newFirst));
    first_ = oldFirst - before.splits.begin();
    before_.protocol = {before.title, before.note, before.start, {oldFirst, oldLast.base()}};
    after_.protocol = {after.title, after.note, after.start, {newFirst, newLast.base()}};
}

void EditCommand::undo() {
    // The next edit would drop all that can be redone, so its end is kept.
    study_.keepVersion(study_.isStale() ? nullptr : study_.analysis(), "Undo",
                       !study_.history().canRedo());
    study_.lastMergeKey_ = -1;
    apply(after_, before_);
}

bool EditCommand::mergeWith(const QUndoCommand* other) {
    // Qt has done the other command already.
    const auto* next = static_cast<const EditCommand*>(other);
    const Protocol& now = study_.protocol();
    record(exchanged(next->exchanged(now, next->after_, next->before_), after_, before_), now);
    after_.line = next->after_.line;
    setText(next->text());
    setObsolete(before_.protocol == after_.protocol);
    return true;
}

Protocol EditCommand::exchanged(const Protocol& now, const Side& from, const Side& to) const {
    Protocol next = to.protocol;
    next.splits.insert(next.splits.begin(), now.splits.begin(), now.splits.begin() + first_);
    next.splits.insert(next.splits.end(),
                       now.splits.begin() + first_ + std::ssize(from.protocol.splits),
                       now.splits.end());
    return next;
}

void EditCommand::apply(const Side& from, const Side& to) {
    study_.adopt(exchanged(study_.protocol(), from, to), to.line);
}

}  // namespace splitgame::app

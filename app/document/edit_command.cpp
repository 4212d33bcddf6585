#include "document/edit_command.h"

#include <algorithm>

#include "document/document.h"

namespace splitgame::app {

EditCommand::EditCommand(Document& document, const QString& text, const Protocol& after,
                         LineOfPlay line, int mergeKey)
    : QUndoCommand(text), document_(document), mergeKey_(mergeKey) {
    const Protocol& before = document.protocol();
    const auto [oldFirst, newFirst] = std::ranges::mismatch(before.splits, after.splits);
    const auto [oldLast, newLast] =
        std::mismatch(before.splits.rbegin(), std::reverse_iterator(oldFirst),
                      after.splits.rbegin(), std::reverse_iterator(newFirst));
    first_ = oldFirst - before.splits.begin();
    before_ = {{before.title, before.note, before.start, {oldFirst, oldLast.base()}},
               document.line()};
    after_ = {{after.title, after.note, after.start, {newFirst, newLast.base()}}, std::move(line)};
}

bool EditCommand::mergeWith(const QUndoCommand* other) {
    const auto* next = static_cast<const EditCommand*>(other);
    if (next->first_ != first_ ||
        next->before_.protocol.splits.size() != after_.protocol.splits.size())
        return false;
    after_ = next->after_;
    return true;
}

void EditCommand::apply(const Side& from, const Side& to) {
    const std::vector<Split>& now = document_.protocol().splits;
    Protocol next = to.protocol;
    next.splits.insert(next.splits.begin(), now.begin(), now.begin() + first_);
    next.splits.insert(next.splits.end(), now.begin() + first_ + std::ssize(from.protocol.splits),
                       now.end());
    document_.adopt(std::move(next), to.line);
}

}  // namespace splitgame::app

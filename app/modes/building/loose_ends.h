#pragma once

#include "views/view.h"
#include "widgets/fold.h"

namespace splitgame::app {

/// Folded away under the editor: the selected split's note, and the unattached splits.
class LooseEnds : public View {
public:
    explicit LooseEnds(Workspace& workspace);
    void focusNote();

protected:
    void refresh(Changes changes) override;

private:
    void showNote();
    void listUnattached();

    Field* note_;
    Fold* noteFold_;
    QBoxLayout* rows_;
    Fold* unattachedFold_;
    std::vector<SplitId> unattached_;
};

}  // namespace splitgame::app

#pragma once

#include "views/view.h"

namespace splitgame::app {

/// Tune and Tidy, for the whole protocol or from the selected position on.
class ReworkTools : public View {
public:
    explicit ReworkTools(Workspace& workspace);

    void tune() { moves().tune(isFromHere()); }
    /// Asks for the largest entry.
    void offerTidying() { tidy_->showMenu(); }

protected:
    void refresh(Changes changes) override;

private:
    bool isFromHere() const { return fromHere_->isEnabled() && fromHere_->isChecked(); }

    QPushButton* tune_;
    QPushButton* tidy_;
    QCheckBox* fromHere_;
};

}  // namespace splitgame::app

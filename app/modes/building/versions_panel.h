#pragma once

#include <QListView>

#include "views/view.h"

namespace splitgame::app {

/// The protocol as it is and the tab's versions, with what can be done with the chosen one.
class VersionsPanel : public View {
public:
    explicit VersionsPanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    class Model;
    /// Empty if none is.
    std::optional<Version> chosen() const;
    void showButtons();
    void askForName();

    Model* model_;
    QListView* list_;
    QPushButton* name_;
    QPushButton* compare_;
    QPushButton* restore_;
    QPushButton* open_;
    QToolButton* delete_;
};

}  // namespace splitgame::app

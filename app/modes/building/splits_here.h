#pragma once

#include "views/view.h"

namespace splitgame::app {

/// The splits of the selected position with their values. A click makes the line go on with one.
class SplitsHere : public View {
public:
    explicit SplitsHere(Workspace& workspace);
    /// What the figures of the rows are, for the page to place above them.
    QWidget* columns() const { return columns_; }

protected:
    void refresh(Changes changes) override;

private:
    /// Rows stay, and only their words change: making one under a style sheet is slow.
    struct Row {
        QWidget* all;
        QPushButton* button;
        QBoxLayout* lines;
        QLabel* words;
        QLabel* warning;
        QLabel* earns;
        QLabel* reach;
        QToolButton* menu;
        QToolButton* remove;
    };

    std::span<const SplitId> splits() const;
    const Split& written(int index) const { return analysis().graph().split(splits()[index]); }
    void addRow();
    QToolButton* makeVariationMenu(int index);

    void showRow(int index);

    QLabel* columns_;
    QWidget* none_;
    QBoxLayout* list_;
    std::vector<Row> rows_;
};

}  // namespace splitgame::app

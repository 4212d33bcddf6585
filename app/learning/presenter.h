#pragma once

#include <QPointer>
#include "document/workspace.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// The caption bar of presentation mode. It reveals the current protocol split by split.
class Presenter : public QWidget {
    Q_OBJECT
public:
    explicit Presenter(Workspace& workspace);

    void begin();
    void advance(int splits);
    /// Puts the document's view back as it was.
    void end();

signals:
    void leaveWanted();

private:
    void display();

    Workspace& workspace_;
    QPointer<Document> document_;
    DiagramSpec ownView_;
    AnalysisPtr presented_;
    /// The line to each split, in the order of the talk.
    std::vector<LineOfPlay> script_;
    int shown_ = 0;
    QLabel* caption_;
    QLabel* count_;
    QPushButton* back_;
    QPushButton* next_;
};

}  // namespace splitgame::app

#pragma once

#include <QSplitter>

#include "document/moves.h"
#include "ui/segments.h"

namespace splitgame::app {

class GraphPage;
class GraphView;
class ScoreBar;
class TableView;

/// The middle of the window in every mode: the score, one or two views of the open protocol, and
/// the line of play.
class Stage : public QWidget {
    Q_OBJECT
public:
    enum View : std::uint8_t { Graph, Map, Table, Text };
    Stage(Workspace& workspace, Moves& moves);

    GraphPage& graphPage() const { return *graph_; }
    GraphView& graph() const;

    /// Side by side, it takes the place of the view that was chosen longer ago.
    void showView(View view);
    bool isSideBySide() const { return isSideBySide_; }
    void setSideBySide(bool both);
    /// The views as a setting, and back. Anything unknown gives the graph.
    QString arrangement() const;
    void arrange(const QString& arrangement);

    void focusFind();
    /// Puts the keyboard where the arrow keys walk the line.
    void focusLine();
    /// Only the graph, with no choice of views, for a lesson or a talk.
    void setPlain(bool plain);
    void setPresenting(bool presenting);

private:
    QWidget* makeViewMenu();
    void display();

    GraphPage* graph_;
    TableView* table_;
    QWidget* line_;
    Segments* views_;
    Segments* both_;
    ScoreBar* score_;
    QSplitter* splitter_;
    /// The newest first.
    std::array<View, 2> chosen_{Graph, Text};
    bool isSideBySide_ = false;
    bool isPlain_ = false;
};

}  // namespace splitgame::app

#pragma once

#include <QSplitter>

#include "study/workspace.h"
#include "widgets/drawing.h"
#include "widgets/segments.h"

namespace splitgame::app {

class BoardPage;
class GraphPage;
class GraphView;
class ScoreBar;
class SlicePage;
class TableView;

/// The middle of the window in every mode: the score, one or two views of the open protocol, and
/// the line of play.
class Stage : public QWidget {
    Q_OBJECT
public:
    enum Kind : std::uint8_t { Graph, Board, Slice, Table, Text };
    struct Entry {
        /// As the settings have it. It never changes, whatever the view is called.
        const char* stored;
        const char* button;
        /// The id of its menu entry. Settings of version 1 name a view by that.
        const char* command;
        /// With the letter that chooses it in a menu.
        const char* name;
        const char* key;
        const char* tip;
    };
    /// In the order of `Kind`. The buttons, the menus and the settings all follow this.
    static constexpr std::array entries{Entry{"Graph", "viewGraph", "showGraph", "&Graph", "Ctrl+5",
                                              "Positions as cards, and messages as edges"},
                                        Entry{"Board", "viewBoard", "showMap", "&Board", "Ctrl+6",
                                              "Positions as points, and messages as segments"},
                                        Entry{"Slice", "viewSlice", "showSlice", "Sl&ice", "P",
                                              "The value over one player's two masses"},
                                        Entry{"Table", "viewTable", "showPositions", "T&able",
                                              "Ctrl+7", "All positions, to sort and to search"},
                                        Entry{"Text", "viewText", "showText", "Te&xt", "Ctrl+8",
                                              "The protocol as text that can be edited"}};
    /// A guest can take the place of all but the notices.
    Stage(Workspace& workspace, const QList<QWidget*>& guests);

    GraphPage& graphPage() const { return *graph_; }
    GraphView& graph() const;
    BoardPage& boardPage() const { return *board_; }
    SlicePage& slicePage() const { return *slice_; }
    /// Which picture the keys for one mean, and the export of one.
    Kind pictureInFront() const;
    bool showsAPicture() const;
    /// Of what else is on the stage.
    std::optional<Drawing> drawing() const;
    void zoomBy(double factor);
    void fitPicture();

    /// Side by side, it takes the place of the view that was chosen longer ago.
    void showView(Kind view);
    bool isSideBySide() const { return isSideBySide_; }
    void setSideBySide(bool both);
    void bringGraph();
    /// For the current protocol only. More than two players have no board, and get the slice.
    void bringBoard();
    /// The views as a setting, and back. Anything unknown gives the graph.
    QString arrangement() const;
    void arrange(const QString& arrangement);

    void focusFind();
    /// Puts the keyboard where the arrow keys walk the line.
    void focusLine();
    /// Null for the protocol.
    void showGuest(QWidget* guest);

signals:
    /// A command needs the protocol in view.
    void protocolWanted();

private:
    QWidget* makeViewMenu();
    Kind ownPicture() const;
    QList<int> shownViews() const;
    void display();
    void furnish();

    Workspace& workspace_;
    QWidget* guest_ = nullptr;
    GraphPage* graph_;
    BoardPage* board_;
    SlicePage* slice_;
    TableView* table_;
    QWidget* line_;
    Segments* views_;
    Segments* both_;
    ScoreBar* score_;
    QSplitter* splitter_;
    QWidget* above_ = nullptr;
    /// The newest first.
    std::array<Kind, 2> chosen_{Graph, Board};
    QList<int> shown_;
    bool isSideBySide_ = false;
    /// Only the views that a lesson's step asks for, with no choice of others.
    bool isPlain_ = false;
    WindowParts lessonsParts_;
};

}  // namespace splitgame::app

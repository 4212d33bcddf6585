#pragma once

#include <QProcess>

#include "shell/main_window.h"
#include "support/suite.h"
#include "views/board/board_view.h"
#include "views/graph/graph_view.h"
#include "widgets/widgets.h"

namespace splitgame::test {

/// Someone at the real window, with a mouse and a keyboard. Every action waits for its effects.
class User {
public:
    /// With `fresh`, no settings or safety copies are left from earlier tests.
    explicit User(const QStringList& files = {}, bool fresh = true);
    ~User();
    User(const User&) = delete;
    User& operator=(const User&) = delete;

    app::MainWindow& window() { return *window_; }
    app::Workspace& workspace() { return window_->workspace(); }
    app::Study& document() { return workspace().study(); }
    app::BoardView& board() { return see<app::BoardView>("board"); }
    app::GraphView& view() { return see<app::GraphView>("graph"); }

    /// The visible controls with this id.
    QList<QWidget*> all(const QString& id);
    /// Ends the test run if there is none.
    template <class Widget = QWidget>
    Widget& see(const QString& id, int index = 0) {
        auto* widget = dynamic_cast<Widget*>(all(id).value(index));
        if (widget == nullptr) qFatal("\"%s\" is not on the screen", qPrintable(id));
        return *widget;
    }
    /// The text of a label, field or button; empty if it cannot be seen.
    QString read(const QString& id);

    void click(const QString& id, int index = 0);
    void clickAt(QWidget& widget, QPointF at);
    /// With the left button held, in a few steps.
    void drag(QWidget& widget, QPointF from, QPointF to);
    void turnWheel(QWidget& widget, int notches, bool withFocus = true);
    QPoint placeOf(const Position& position);
    QPoint placeOfItem(int item);
    QPointF placeOfSpot(Spot spot) { return board().look().frame.map(spot) * app::sizeFactor(); }
    void clickCard(const Position& position) { clickAt(view(), placeOf(position)); }

    /// A shortcut such as "Ctrl+Z", or several parted by ", ".
    void press(const QString& keys);
    void type(const QString& text);
    /// Clicks a field and replaces its text.
    void fill(const QString& id, const QString& text, int index = 0);
    /// Types a split into the editor and plays it, by keys alone.
    void typeSplit(const QString& text);
    /// Opens the text view, and types at its end.
    void typeAtEndOfText(const QString& lines);
    /// Runs `opening`, and answers the file dialog that opens.
    void answerFileDialog(const std::function<void()>& opening, const QString& path);

    /// Runs `asking`, and answers a question about losing work. Returns its text; empty if none
    /// came.
    QString answerQuestion(const std::function<void()>& asking, bool goesOn);

    /// Until all background work has delivered.
    void settle() const;
    /// A search that is paused never ends, so tests that steer one must not wait for it.
    bool waitsForJobs = true;

private:
    std::unique_ptr<app::MainWindow> window_;
};

/// The first file of that pattern among the safety copies; empty if there is none.
QString recoveryFile(const QString& pattern = "*.split");

/// Clears what earlier tests stored, and runs the current test of this suite again in a process
/// that can be killed. There, `isVictim` is true.
void startVictim(QProcess& victim, const char* suite);
bool isVictim();

}  // namespace splitgame::test

#pragma once

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QToolButton>
#include <variant>

#include "ui/sizing.h"
#include "ui/text.h"

// Makers of the plain controls. A role picks a look from resources/style.qss. An id is the object
// name by which tests find a control.
namespace splitgame::app {

template <class Widget>
Widget* named(Widget* widget, const char* id, const QString& name, const QString& tip = {}) {
    widget->setObjectName(id);
    widget->setAccessibleName(name);
    widget->setToolTip(plainTip(tip));
    return widget;
}

void setRole(QWidget* widget, const char* role);
/// Gives a control the colour of a player; negative for nobody.
void setPlayer(QWidget* widget, int player);

/// Always plain text, so a title or a note can never become markup.
QLabel* makeLabel(const QString& text = {}, const char* role = "", const QString& tip = {});
/// The same, wrapped, and never the reason why a window is wide.
QLabel* makeParagraph(const char* id, const QString& text = {}, const char* role = "");
QPushButton* makeButton(const char* id, const QString& text, const QString& tip = {},
                        const char* role = "");
/// A large button with a title and a sentence.
QPushButton* makeTile(const char* id, const QString& title, const QString& text);
QToolButton* makeToolButton(const char* id, const QString& text, const QString& tip,
                            const char* role = "");
QCheckBox* makeCheck(const char* id, const QString& text, const QString& tip, bool checked = false);
QComboBox* makeCombo(const char* id, const QString& name, const QStringList& choices,
                     const QString& tip = {});
QSpinBox* makeSpin(const char* id, const QString& name, int least, int most,
                   const QString& tip = {});
QSlider* makeSlider(const char* id, const QString& name, int most, const QString& tip = {});
QWidget* makeRule(Qt::Orientation orientation);
/// Scrolls up and down, and sideways only if it must.
QWidget* makeScrollable(QWidget* content);

/// A widget or a layout with its stretch, or else empty room that stretches.
struct Slot {
    Slot(QWidget* widget, int weight = 0) : content(widget), stretch(weight) {}
    Slot(QLayout* layout, int weight = 0) : content(layout), stretch(weight) {}
    Slot() = default;

    std::variant<std::monostate, QWidget*, QLayout*> content;
    int stretch = 1;
};
QBoxLayout* row(std::initializer_list<Slot> contents, int spacing = 6);
QBoxLayout* column(std::initializer_list<Slot> contents, int spacing = 6);
QBoxLayout* padded(QBoxLayout* layout, int across, int down);
QWidget* holding(QLayout* layout, const char* role = "");
/// Deletes later, since the widget whose signal led here may be among them.
void clearLayout(QLayout* layout);

/// The direction of an arrow key, with y upwards; null for any other key.
QPoint arrowStep(int key);
/// A touchpad reports pixels, and pans a picture. A wheel zooms it.
bool isPanningGesture(const QWheelEvent& event);

/// A line of text that leaves Undo and Redo to the document unless it has typing to take back.
class Field : public QLineEdit {
    Q_OBJECT
public:
    using QLineEdit::QLineEdit;
    /// Leaves the text alone while the user is typing it.
    void display(const QString& text);

    /// Words that are shown in place of the text while the field has no focus; empty for none.
    void setCover(const QString& words);
    const QString& cover() const { return cover_; }

    /// For a field whose value is replaced more often than amended.
    bool selectsOnClick = false;

signals:
    /// By the wheel, or the up and down keys.
    void stepped(int steps);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QString cover_;
};

}  // namespace splitgame::app

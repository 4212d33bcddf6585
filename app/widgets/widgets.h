#pragma once

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QToolButton>
#include <variant>

#include "base/keys.h"
#include "base/text.h"
#include "widgets/field.h"
#include "widgets/gestures.h"
#include "widgets/sizing.h"

// Makers of the plain controls. A role picks a look from resources/style.qss. An id is the object
// name by which tests find a control.
namespace splitgame::app {

template <class Widget>
Widget* named(Widget* widget, const char* id, const QString& name, const QString& tip = {}) {
    widget->setObjectName(id);
    widget->setAccessibleName(name);
    widget->setToolTip(plainTip(tipOnThisSystem(tip)));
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
/// Opens the menu at a press.
QToolButton* makeMenuButton(const char* id, const QString& text, const QString& tip, QMenu* menu,
                            const char* role = "");
/// −, Fit and +. Their ids begin with `id`.
QLayout* makeZoomButtons(const QByteArray& id, const std::function<void(int direction)>& zoom,
                         const std::function<void()>& fit);
template <class Button>
Button* onClick(Button* button, const std::function<void()>& act) {
    QObject::connect(button, &Button::clicked, button, act);
    return button;
}
QCheckBox* makeCheck(const char* id, const QString& text, const QString& tip, bool checked = false);
QComboBox* makeCombo(const char* id, const QString& name, const QStringList& choices,
                     const QString& tip = {});
QSpinBox* makeSpin(const char* id, const QString& name, int least, int most,
                   const QString& tip = {});
QSlider* makeSlider(const char* id, const QString& name, int most, const QString& tip = {});
QWidget* makeRule(Qt::Orientation orientation);
/// Scrolls up and down, and sideways only if it must.
QWidget* makeScrollable(QWidget* content);
/// Scrolls the area that it lies in until all of it shows, or else its top.
void scrollIntoView(QWidget* widget);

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

}  // namespace splitgame::app

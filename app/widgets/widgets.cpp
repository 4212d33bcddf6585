#include "widgets/widgets.h"

#include <QScrollArea>
#include <QStyle>

#include "widgets/theme.h"

namespace splitgame::app {
namespace {

QBoxLayout* boxOf(QBoxLayout::Direction direction, std::initializer_list<Slot> contents,
                  int spacing) {
    auto* box = new QBoxLayout(direction);
    box->setContentsMargins(0, 0, 0, 0);
    sized(box, [box, spacing] { box->setSpacing(px(spacing)); });
    for (const Slot& slot : contents) {
        if (QWidget* const* widget = std::get_if<QWidget*>(&slot.content)) {
            box->addWidget(*widget, slot.stretch);
        } else if (QLayout* const* layout = std::get_if<QLayout*>(&slot.content)) {
            box->addLayout(*layout, slot.stretch);
        } else {
            box->addStretch(slot.stretch);
        }
    }
    return box;
}

/// Sets a property that the style sheet selects by.
void restyle(QWidget* widget, const char* property, const QString& value) {
    if (widget->property(property).toString() == value) return;
    widget->setProperty(property, value);
    widget->setAttribute(Qt::WA_StyledBackground);
    if (!widget->testAttribute(Qt::WA_WState_Polished)) return;
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
    widget->update();
}

}  // namespace

void setRole(QWidget* widget, const char* role) {
    restyle(widget, "role", role);
}

void setPlayer(QWidget* widget, int player) {
    restyle(widget, "player",
            player < 0 ? QString() : QString::number(player % Colors::playerColors));
}

QLabel* makeLabel(const QString& text, const char* role, const QString& tip) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setToolTip(plainTip(tip));
    setRole(label, role);
    return label;
}

QLabel* makeParagraph(const char* id, const QString& text, const char* role) {
    QLabel* label = makeLabel(text, role);
    label->setObjectName(id);
    label->setWordWrap(true);
    withLeastSize(label, 40, 0);
    return label;
}

QPushButton* makeButton(const char* id, const QString& text, const QString& tip, const char* role) {
    auto* button = named(new QPushButton(text), id, {}, tip);
    button->setFocusPolicy(Qt::TabFocus);
    button->setAutoDefault(true);  // So Enter presses it while it has the focus.
    setRole(button, role);
    return button;
}

QPushButton* makeTile(const char* id, const QString& title, const QString& text) {
    QPushButton* tile = makeButton(id, {});
    tile->setAccessibleName(title);
    tile->setAccessibleDescription(text);
    tile->setCursor(Qt::PointingHandCursor);
    withLeastSize(tile, 200, 92);
    tile->setLayout(padded(
        column({makeLabel(title, "heading"), makeParagraph("tileText", text, "muted"), {}}, 4), 14,
        12));
    return tile;
}

QToolButton* makeToolButton(const char* id, const QString& text, const QString& tip,
                            const char* role) {
    auto* button = named(new QToolButton, id, tip, tip);
    setRole(button, role);
    button->setText(text);
    return button;
}

QToolButton* makeMenuButton(const char* id, const QString& text, const QString& tip, QMenu* menu,
                            const char* role) {
    QToolButton* button = makeToolButton(id, text, tip, role);
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

QLayout* makeZoomButtons(const QByteArray& id, const std::function<void(int direction)>& zoom,
                         const std::function<void()>& fit) {
    return row(
        {onClick(makeToolButton(QByteArray(id + "Out"), "−", "Zoom out (−)"), [zoom] { zoom(-1); }),
         onClick(makeToolButton(QByteArray(id + "Fit"), "Fit", "Show all of it (0)"), fit),
         onClick(makeToolButton(QByteArray(id + "In"), "+", "Zoom in (+), or turn the wheel"),
                 [zoom] { zoom(1); })},
        0);
}

QCheckBox* makeCheck(const char* id, const QString& text, const QString& tip, bool checked) {
    auto* check = named(new QCheckBox(text), id, text, tip);
    check->setChecked(checked);
    return check;
}

QComboBox* makeCombo(const char* id, const QString& name, const QStringList& choices,
                     const QString& tip) {
    auto* combo = named(new QComboBox, id, name, tip.isEmpty() ? name : tip);
    combo->addItems(choices);
    combo->setFocusPolicy(Qt::StrongFocus);
    return combo;
}

QSpinBox* makeSpin(const char* id, const QString& name, int least, int most, const QString& tip) {
    auto* spin = named(new QSpinBox, id, name, tip.isEmpty() ? name : tip);
    spin->setRange(least, most);
    spin->setAccelerated(true);
    spin->setCorrectionMode(QSpinBox::CorrectToNearestValue);
    spin->setFocusPolicy(Qt::StrongFocus);
    return spin;
}

QSlider* makeSlider(const char* id, const QString& name, int most, const QString& tip) {
    auto* slider = named(new QSlider(Qt::Horizontal), id, name, tip.isEmpty() ? name : tip);
    slider->setRange(0, most);
    return slider;
}

QWidget* makeRule(Qt::Orientation orientation) {
    auto* rule = new QFrame;
    setRole(rule, "rule");
    if (orientation == Qt::Horizontal) {
        rule->setFixedHeight(1);
    } else {
        rule->setFixedWidth(1);
    }
    return rule;
}

QWidget* makeScrollable(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    return area;
}

void scrollIntoView(QWidget* widget) {
    for (QWidget* above = widget->parentWidget(); above != nullptr; above = above->parentWidget()) {
        auto* area = qobject_cast<QScrollArea*>(above);
        if (area == nullptr) continue;
        for (const int y : {widget->height(), 0})
            area->ensureVisible(0, widget->mapTo(area->widget(), QPoint(0, y)).y(), 0, 0);
        return;
    }
}

QBoxLayout* row(std::initializer_list<Slot> contents, int spacing) {
    return boxOf(QBoxLayout::LeftToRight, contents, spacing);
}

QBoxLayout* column(std::initializer_list<Slot> contents, int spacing) {
    return boxOf(QBoxLayout::TopToBottom, contents, spacing);
}

QBoxLayout* padded(QBoxLayout* layout, int across, int down) {
    sized(layout, [=] { layout->setContentsMargins(px(across), px(down), px(across), px(down)); });
    return layout;
}

QWidget* holding(QLayout* layout, const char* role) {
    auto* widget = new QFrame;
    widget->setLayout(layout);
    setRole(widget, role);
    return widget;
}

void clearLayout(QLayout* layout) {
    while (QLayoutItem* item = layout->takeAt(0)) {
        if (QWidget* widget = item->widget()) {
            widget->hide();
            widget->deleteLater();
        }
        if (item->layout() != nullptr) clearLayout(item->layout());
        delete item;
    }
}

}  // namespace splitgame::app

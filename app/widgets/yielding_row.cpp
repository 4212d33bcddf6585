#include "widgets/yielding_row.h"

#include <ranges>

#include <QEvent>
#include <QLayout>

namespace splitgame::app {
namespace {

int neededWidth(const QWidget* widget) {
    const QSizePolicy::Policy policy = widget->sizePolicy().horizontalPolicy();
    const bool stretches =
        policy == QSizePolicy::Ignored || (policy & QSizePolicy::ExpandFlag) != 0;
    return std::clamp(stretches ? 0 : widget->sizeHint().width(), widget->minimumWidth(),
                      widget->maximumWidth());
}

}  // namespace

YieldingRow::YieldingRow(QLayout* layout, QList<QWidget*> optional)
    : optional_(std::move(optional)) {
    setLayout(layout);
    layout->setSizeConstraint(QLayout::SetNoConstraint);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void YieldingRow::setWanted(QWidget* widget, bool wanted) {
    if (wanted) {
        unwanted_.remove(widget);
    } else {
        unwanted_ += widget;
    }
    fit();
}

void YieldingRow::setStandIn(QWidget* widget, QWidget* standIn) {
    optional_.insert(optional_.indexOf(widget), standIn);
    originals_[standIn] = widget;
    fit();
}

bool YieldingRow::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) fit();
    return QFrame::event(event);
}

void YieldingRow::fit() {
    int room = width() - layout()->contentsMargins().left() - layout()->contentsMargins().right() +
               layout()->spacing();
    for (int index = 0; index < layout()->count(); ++index) {
        QWidget* widget = layout()->itemAt(index)->widget();
        if (widget != nullptr && !optional_.contains(widget))
            room -= neededWidth(widget) + layout()->spacing();
    }
    for (QWidget* widget : std::views::reverse(optional_)) {
        const int needed = neededWidth(widget) + layout()->spacing();
        const QWidget* original = originals_.value(widget);
        const bool isWanted = original == nullptr
                                  ? !unwanted_.contains(widget)
                                  : original->isHidden() && !unwanted_.contains(original);
        const bool isShown = isWanted && needed <= room;
        if (isShown) room -= needed;
        if (widget->isHidden() == isShown) widget->setVisible(isShown);
    }
}

}  // namespace splitgame::app

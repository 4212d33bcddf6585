#include "panels/editor/part_fields.h"

#include <QGridLayout>

#include "ui/card_painter.h"

namespace splitgame::app {

PartFields::PartFields(const char* id, const QString& name) {
    named(this, id, name);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(3, 3, 3, 3);
    grid->setSpacing(1);
    setStyleSheet(
        "QLineEdit { background: transparent; padding: 0; border-radius: 3px; font-weight: 500 } "
        "QLineEdit:!focus { border-color: transparent }");
}

void PartFields::display(const Position& part) {
    part_ = part;
    for (auto entry = static_cast<int>(cells_.size()); entry < part.size(); ++entry) {
        const QString name = QString("%1, %2's bit %3")
                                 .arg(accessibleName(), qs(playerName(entry / 2)))
                                 .arg(entry % 2);
        Field* cell = named(new Field, "cell", name, name + ". Type a number, or turn the wheel.");
        cell->setAlignment(Qt::AlignCenter);
        cell->setFocusPolicy(Qt::ClickFocus);  // The keyboard has the pad and the probabilities.
        cell->setFixedHeight(21);
        cell->selectsOnClick = true;
        connect(cell, &Field::textEdited, this,
                [this, entry](const QString& text) { emit typed(entry, text); });
        connect(cell, &Field::editingFinished, this, [this, cell] {
            cell->setModified(false);
            display(Position(part_));
        });
        connect(cell, &Field::stepped, this,
                [this, entry](int steps) { emit stepped(entry, steps); });
        static_cast<QGridLayout*>(layout())->addWidget(cell, entry / 2, entry % 2);
        cells_ += cell;
    }
    for (int entry = 0; entry < cells_.size(); ++entry) {
        cells_[entry]->setVisible(entry < part.size());
        if (entry < part.size()) cells_[entry]->display(qs(shortText(part[entry], 7)));
    }
    update();
}

void PartFields::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintCard(painter, QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), CardFace(part_), colors(),
              {.outline = QPen(colors().line), .hasText = false});
}

}  // namespace splitgame::app

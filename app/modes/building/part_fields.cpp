#include "modes/building/part_fields.h"

#include <QGridLayout>

#include "widgets/card_painter.h"

namespace splitgame::app {

void displayField(Field& field, const EditorState& state, EditorState::FieldId id, const char* role,
                  const char* wrongRole) {
    field.display(qs(state.textOf(id)));
    setRole(&field, state.hasFault(id) ? wrongRole : role);
}

PartFields::PartFields(EditorState& state, int side) : state_(state), side_(side) {
    named(this, side == 0 ? "leftPart" : "rightPart", side == 0 ? "Left part" : "Right part");
    auto* grid = new QGridLayout(this);
    sized(grid, [grid] {
        grid->setContentsMargins(px(3), px(3), px(3), px(3));
        grid->setSpacing(px(1));
    });
}

void PartFields::addCell(int entry) {
    const QString name =
        QString("%1, %2's bit %3").arg(accessibleName(), qs(playerName(entry / 2))).arg(entry % 2);
    Field* cell = named(new Field, "cell", name, name);
    cell->setAlignment(Qt::AlignCenter);
    cell->setFocusPolicy(Qt::ClickFocus);  // The keyboard has the probabilities.
    cell->selectsOnClick = true;
    connect(cell, &Field::textEdited, this, [this, entry](const QString& text) {
        state_.type(EditorState::massField(side_, entry), text.toStdString());
        emit typed();
    });
    connect(cell, &Field::stepped, this, [this, cell, entry](int steps) {
        if (cell->isReadOnly()) return;
        state_.step(state_.setting().controlOf(entry), side_ == 0 ? steps : -steps);
        emit stepped();
    });
    static_cast<QGridLayout*>(layout())->addWidget(cell, entry / 2, entry % 2);
    cells_ += cell;
}

void PartFields::display(Unit unit) {
    const Split split = state_.setting().split();
    part_ = side_ < std::ssize(split.parts()) ? split.parts()[side_] : split.whole().scaled(0);
    while (cells_.size() < part_.size()) addCell(static_cast<int>(cells_.size()));
    const bool isTypable = unit == Unit::WholeNumbers && hasShortEntries(split.whole());
    const std::vector<std::string> texts = cellTexts(part_, unit);
    for (int entry = 0; entry < cells_.size(); ++entry) {
        cells_[entry]->setVisible(entry < part_.size());
        if (entry >= part_.size()) continue;
        const EditorState::FieldId id = EditorState::massField(side_, entry);
        cells_[entry]->setReadOnly(!isTypable && !state_.hasFault(id));
        displayField(*cells_[entry], state_, id, "cell", "wrongCell");
        if (cells_[entry]->isReadOnly()) cells_[entry]->display(qs(texts[entry]));
    }
    update();
}

void PartFields::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintCard(painter, plainRect(this).adjusted(0.5, 0.5, -0.5, -0.5),
              CardFace(part_, Unit::Percent), colors(),
              {.outline = QPen(colors().line), .hasText = false, .isGrid = true});
}

}  // namespace splitgame::app

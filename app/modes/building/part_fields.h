#pragma once

#include "notation/card_text.h"
#include "study/editor_state.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// Shows a field's value, or what was typed there if it is wrong.
void displayField(Field& field, const EditorState& state, EditorState::FieldId id, const char* role,
                  const char* wrongRole);

/// A part of a split as a card. In whole numbers its entries can be typed, or stepped by the wheel.
class PartFields : public QFrame {
    Q_OBJECT
public:
    PartFields(EditorState& state, int side);
    void display(Unit unit);

signals:
    void typed();
    void stepped();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void addCell(int entry);

    EditorState& state_;
    int side_;
    QList<Field*> cells_;
    Position part_;
};

}  // namespace splitgame::app

#include "widgets/segments.h"

#include "widgets/widgets.h"

namespace splitgame::app {

Segments::Segments(const QList<Choice>& choices) {
    setRole(this, "segments");
    setLayout(padded(row({}, 0), 2, 2));
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    buttons_.setExclusive(false);
    for (const Choice& choice : choices) {
        QToolButton* button = makeToolButton(choice.id, choice.text, choice.tip, "segment");
        button->setAccessibleName(choice.text);
        button->setCheckable(true);
        buttons_.addButton(button, layout()->count());
        layout()->addWidget(button);
    }
    connect(&buttons_, &QButtonGroup::idClicked, this, [this](int index) {
        setChosen(chosen_);
        emit clicked(index);
    });
}

void Segments::setChosen(const QList<int>& indices) {
    chosen_ = indices;
    for (QAbstractButton* button : buttons_.buttons())
        button->setChecked(chosen_.contains(buttons_.id(button)));
}

}  // namespace splitgame::app

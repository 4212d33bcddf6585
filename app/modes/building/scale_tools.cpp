#include "modes/building/scale_tools.h"

namespace splitgame::app {

ScaleTools::ScaleTools(const View& editor, EditorState& state)
    : editor_(editor),
      state_(state),
      parts_{new PartFields(state, 0), new PartFields(state, 1)},
      roundDown_(makeCheck(
          "roundDown", "Round down",
          "A relaxed split: round both parts down to whole numbers, and give up the rest.")),
      dropRight_(makeCheck("dropRight", "Give up the right part",
                           "Keep only the left part. Nobody speaks.")) {
    setLayout(padded(
        column({makeScaleRow(), row({{parts_[0], 1}, makeLabel("+", "muted"), {parts_[1], 1}}),
                row({roundDown_, dropRight_, {}}, 12)}),
        0, 4));
    for (PartFields* part : parts_) {
        connect(part, &PartFields::typed, this, &ScaleTools::typed);
        connect(part, &PartFields::stepped, this, &ScaleTools::moved);
    }
    for (QCheckBox* check : {roundDown_, dropRight_}) {
        connect(check, &QCheckBox::clicked, this, [this] {
            state_.setDropping(roundDown_->isChecked(), dropRight_->isChecked());
            emit moved();
        });
    }
}

QLayout* ScaleTools::makeScaleRow() {
    QBoxLayout* layout = row(
        {makeLabel("Scale", "small",
                   "Scaling changes nothing in the game, but gives finer whole numbers to split.")},
        0);
    const auto add = [&](const char* id, const QString& text, const QString& tip,
                         const std::function<Rational()>& factor) {
        QToolButton* button = makeToolButton(id, text, tip, "tight");
        onClick(button, [this, factor] {
            state_.rescale(factor());
            emit moved();
        });
        layout->addWidget(button);
    };
    add("timesTwo", "×2", "Work at twice the scale", [] { return 2; });
    add("timesThree", "×3", "Work at three times the scale", [] { return 3; });
    add("wholeNumbers", "Least", "Work in the smallest whole numbers",
        [this] { return Rational(1 / state_.setting().whole().unit()); });
    add("probabilities", "Sum 1", "Work in probabilities, which add up to 1",
        [this] { return Rational(1 / state_.setting().whole().mass()); });
    snap_ = makeCombo("snap", "Snap to", {"Whole", "Simple", "Free"},
                      "The sliders snap to whole numbers, to simple fractions, or not at all");
    connect(snap_, &QComboBox::currentIndexChanged, this, [this](int index) {
        state_.setSnap(static_cast<Snap>(index));
        emit moved();
    });
    layout->addStretch();
    layout->addWidget(snap_);
    return layout;
}

void ScaleTools::showEvent(QShowEvent* /*event*/) {
    display();
}

void ScaleTools::display() {
    const Snapshot& shown = editor_.shown();
    const int players = state_.setting().whole().players();
    if (!isVisible() || players != shown.analysis->protocol().start.players()) return;
    for (PartFields* part : parts_) part->display(shown.unit);
    const QSignalBlocker blocker(snap_);
    snap_->setCurrentIndex(static_cast<int>(state_.setting().snap()));
    roundDown_->setChecked(state_.setting().roundsDown());
    dropRight_->setChecked(state_.setting().dropsRight());
}

}  // namespace splitgame::app

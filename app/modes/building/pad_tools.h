#pragma once

#include "modes/building/part_fields.h"
#include "modes/building/split_pad.h"
#include "views/view.h"

namespace splitgame::app {

/// The editor's finer controls: the pad, the two parts, the scale and rounding.
class PadTools : public QWidget {
    Q_OBJECT
public:
    PadTools(const View& editor, EditorState& state);

    void display();
    void focusPad() { pad_->setFocus(); }

signals:
    /// By a control, and not by typing.
    void moved();
    void typed();
    void accepted();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLayout* makeScaleRow();

    const View& editor_;
    EditorState& state_;
    SplitPad* pad_;
    std::array<PartFields*, 2> parts_;
    QCheckBox* roundDown_;
    QCheckBox* dropRight_;
    QComboBox* snap_ = nullptr;
};

}  // namespace splitgame::app

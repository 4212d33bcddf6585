#pragma once

#include "modes/building/part_fields.h"
#include "views/view.h"

namespace splitgame::app {

/// The editor's finer controls: the two parts, the scale and rounding.
class ScaleTools : public QWidget {
    Q_OBJECT
public:
    ScaleTools(const View& editor, EditorState& state);

    void display();

signals:
    /// By a control, and not by typing.
    void moved();
    void typed();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLayout* makeScaleRow();

    const View& editor_;
    EditorState& state_;
    std::array<PartFields*, 2> parts_;
    QCheckBox* roundDown_;
    QCheckBox* dropRight_;
    QComboBox* snap_ = nullptr;
};

}  // namespace splitgame::app

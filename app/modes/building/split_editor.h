#pragma once

#include <QButtonGroup>

#include "modes/building/scale_tools.h"
#include "views/view.h"
#include "widgets/fold.h"

namespace splitgame::app {

/// Prepares a split of the selected position. Its controls all show one EditorState, and each can
/// change it.
class SplitEditor : public View {
    Q_OBJECT
public:
    explicit SplitEditor(Workspace& workspace);

    void focusText();
    void showScale(bool shown) { scaleFold_->setOpen(shown); }
    void nextSpeaker();

protected:
    void refresh(Changes changes) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct ChanceRow {
        QSlider* slider = nullptr;
        Field* field = nullptr;
        std::vector<Rational> stops;
    };
    QLayout* makeChanceRow(SplitSetting::Control control);
    void overrideTyping();
    /// After a change by a control, which overrides the typing in the fields that it sets.
    void touch();
    void publish();
    void display();
    void displaySpeakers();
    void displayButtons();
    void play(Draft::Placing placing);
    /// Where stopping is best, and nothing is typed yet.
    bool offersNothing() const;

    /// A copy of the study's, for the controls to work on.
    EditorState state_;
    std::shared_ptr<const EditorState> copied_;

    QWidget* form_ = nullptr;
    QWidget* controls_ = nullptr;
    QLabel* nothingToSplit_;
    QBoxLayout* speakerRow_;
    QButtonGroup* speakers_;
    QLabel* sentence_;
    std::array<ChanceRow, 3> chances_;
    Field* text_;
    QLabel* message_;
    QPushButton* useNearest_;
    QPushButton* useRest_;
    QPushButton* play_;
    QPushButton* vary_;
    QPushButton* above_;
    ScaleTools* tools_;
    Fold* scaleFold_;
};

}  // namespace splitgame::app

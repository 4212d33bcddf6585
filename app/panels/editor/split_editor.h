#pragma once

#include <QButtonGroup>

#include "document/moves.h"
#include "panels/editor/part_fields.h"
#include "panels/editor/split_pad.h"
#include "panels/panel.h"

namespace splitgame::app {

/// Prepares a split of the selected position. The pad, the slider, the parts, the probabilities
/// and the text all show one SplitSetting, and each can change it.
class SplitEditor : public Panel {
    Q_OBJECT
public:
    SplitEditor(Workspace& workspace, Moves& moves);

    void focusText();
    void focusPad() { pad_->setFocus(); }
    void nextSpeaker();
    void forgetSpeaker() { setting_.setSpeaker(0); }

signals:
    void suggestionsWanted();

protected:
    void refresh() override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QLayout* makeScaleRow();
    QLayout* makeChanceRows();
    void connectParts();
    void showSpeakers(int players);

    /// After the user has changed the setting by a control, which overrides any typing.
    void touch();
    /// After the user has changed it in any way.
    void publish();
    void display();
    void displayButtons(const Split& split);
    void takeNumber(const QString& text, const std::function<void(const Rational&)>& use);
    void takeText();
    void play(bool asVariation);

    Moves& moves_;
    SplitSetting setting_;
    SplitSetting beforeTyping_;
    /// The split that "Change" replaces.
    SplitId edited_ = none;
    bool isTextInvalid_ = false;
    std::optional<Split> nearest_;

    QWidget* form_;
    QLabel* nothingToSplit_;
    QBoxLayout* speakerRow_;
    QButtonGroup* speakers_;
    SplitPad* pad_;
    QLabel* shareLabel_;
    QLabel* shareValue_;
    QSlider* share_;
    std::vector<Rational> shareStops_;
    std::array<PartFields*, 2> parts_;
    QLabel* sentence_;
    std::array<Field*, 3> chances_{};
    QCheckBox* roundDown_;
    QCheckBox* dropRight_;
    Field* text_;
    QLabel* message_;
    QPushButton* useNearest_;
    QPushButton* play_;
    QPushButton* vary_;
    QPushButton* suggest_;
    QPushButton* finish_;
};

}  // namespace splitgame::app

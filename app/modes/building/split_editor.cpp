#include "modes/building/split_editor.h"

#include <QKeyEvent>
#include <QRegularExpression>

#include "game/known_values.h"
#include "notation/words.h"
#include "support/size.h"
#include "views/spoken.h"

namespace splitgame::app {

SplitEditor::SplitEditor(Workspace& workspace)
    : View(workspace, Change::Editor | Change::Line | Change::Unit | Change::Hints | Change::Parts),
      nothingToSplit_(makeParagraph("nothingToSplit", {}, "muted")),
      speakerRow_(row({}, 4)),
      speakers_(new QButtonGroup(this)),
      sentence_(
          makeLabel({}, "strong",
                    "This message leads to the left part, and the other one to the right part. "
                    "Its name comes from what it tells Eve.")),
      text_(named(new Field, "splitText", "The split as text",
                  "Type the two parts, or a whole split such as (3,3,3,3) >= (2,2,1,1) + "
                  "(1,1,2,2). Enter plays it.")),
      message_(makeParagraph("splitMessage", {}, "smallError")),
      useNearest_(makeButton("useNearest", "Use the nearest legal split")),
      useRest_(makeButton("useRest", "Use the rest as the other part")),
      play_(makeButton("playSplit", "Split", {}, "primary")),
      vary_(makeButton("addVariation", "Add variation",
                       "Keep the position's split, and add this one beside it, with a copy of the "
                       "play below. The better one is used. (Shift+Enter)")),
      above_(makeButton("putAbove", "Put above",
                        "Make this split first, and then the position's old one in each of its "
                        "parts. (Ctrl+Enter)")),
      tools_(new ScaleTools(*this, state_)),
      scaleFold_(
          new Fold("foldScale", "Scale and rounding", "Set the split in whole numbers", tools_)) {
    sentence_->setObjectName("editorSentence");
    sentence_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    controls_ = holding(
        column({speakerRow_, sentence_,
                column({makeChanceRow(SplitSetting::Bit0), makeChanceRow(SplitSetting::Bit1),
                        makeChanceRow(SplitSetting::Share)},
                       3)}));
    form_ = holding(column({controls_, text_, row({{play_, 1}, vary_, above_}, 4), message_,
                            useNearest_, useRest_, scaleFold_}));
    setLayout(column({nothingToSplit_, form_}));
    text_->selectsOnClick = true;
    connect(speakers_, &QButtonGroup::idClicked, this, [this](int speaker) {
        state_.setSpeaker(speaker);
        touch();
    });
    connect(tools_, &ScaleTools::moved, this, &SplitEditor::touch);
    connect(tools_, &ScaleTools::typed, this, &SplitEditor::publish);
    connect(text_, &Field::textEdited, this, [this](const QString& text) {
        state_.type(EditorState::textField, text.toStdString());
        publish();
    });
    onClick(useNearest_, [this] {
        if (const std::optional<Split> nearest = state_.nearest()) state_.take(*nearest);
        touch();
    });
    onClick(useRest_, [this] {
        if (const std::optional<Split> completed = state_.completion()) state_.take(*completed);
        // The button goes, and Enter should play the split.
        text_->setFocus();
        touch();
    });
    onClick(play_, [this] { play(Draft::InItsPlace); });
    onClick(vary_, [this] { play(Draft::Beside); });
    onClick(above_, [this] { play(Draft::Above); });
}

QLayout* SplitEditor::makeChanceRow(SplitSetting::Control control) {
    constexpr std::array fieldIds{"chanceIfZero", "chanceIfOne", "chanceIfNothing"};
    constexpr std::array sliderIds{"slideIfZero", "slideIfOne", "share"};
    constexpr std::array cases{"holding a 0", "holding a 1", "holding nothing"};
    const QString name = QString("The chance of the message when ") + cases[control];
    const QString tip =
        control == SplitSetting::Share
            ? name + ". That is also the share of the other players' mass that goes left."
            : name;
    ChanceRow& own = chances_[control];
    own.slider = makeSlider(sliderIds[control], name, 1, tip);
    own.field = named(new Field, fieldIds[control], name, tip + "\nType 1/4, 0.25 or 25%.");
    own.field->selectsOnClick = true;
    own.field->setAlignment(Qt::AlignCenter);
    connect(own.slider, &QSlider::valueChanged, this, [this, control](int stop) {
        state_.setChance(control, chances_[control].stops[stop]);
        touch();
    });
    connect(own.field, &Field::textEdited, this, [this, control](const QString& text) {
        state_.type(control, text.toStdString());
        publish();
    });
    connect(own.field, &Field::stepped, this, [this, control](int steps) {
        state_.step(control, steps);
        touch();
    });
    return row({withWidth(makeLabel(QString("if ") + cases[control], "small", tip), 104),
                {own.slider, 1},
                withWidth(own.field, 74)});
}

void SplitEditor::refresh(Changes changes) {
    form_->setHidden(shown().selection().isZero());
    nothingToSplit_->setVisible(offersNothing() || shown().selection().isZero());
    nothingToSplit_->setText(shown().selection().isZero()
                                 ? "This part has no mass, so there is nothing to split."
                                 : "Play ends here, and no split could gain.");
    controls_->setHidden(offersNothing());
    text_->setVisible(shown().shows.typing);
    scaleFold_->setVisible(shown().shows.typing && !offersNothing());
    const bool isFromOutside = std::exchange(copied_, shown().editor) != shown().editor;
    if (isFromOutside) {
        state_ = *copied_;
        overrideTyping();
    }
    display();
    // The focus stays in the text from one typed split to the next.
    if (isFromOutside && text_->hasFocus()) text_->selectAll();
    if (changes & (Change::Line | Change::Unit)) speakSelection(*text_, shown());
}

bool SplitEditor::offersNothing() const {
    return isFinished(shown().selection()) && shown().line.next() == nullptr &&
           !shown().isEditorTouched && shown().hintsOn;
}

void SplitEditor::overrideTyping() {
    for (Field* field : findChildren<Field*>()) field->setModified(false);
}

void SplitEditor::touch() {
    overrideTyping();
    publish();
}

void SplitEditor::publish() {
    study().setEditor(state_);
    copied_ = study().state().editor;
}

void SplitEditor::display() {
    const SplitSetting& setting = state_.setting();
    const Split split = setting.split();
    displaySpeakers();
    sentence_->setText(split.isRound()
                           ? qs(playerName(setting.speaker()) + " says " + messageText(split, 0)) +
                                 " with probability"
                           : "Nobody speaks; the part keeps");
    for (const SplitSetting::Control control :
         {SplitSetting::Bit0, SplitSetting::Bit1, SplitSetting::Share}) {
        ChanceRow& own = chances_[control];
        const QSignalBlocker blocker(own.slider);
        own.stops = setting.stops(control);
        // The chance as it is gets a stop, so that the handle shows it.
        const auto stop =
            std::lower_bound(own.stops.begin(), own.stops.end(), setting.chance(control));
        const auto index = static_cast<int>(stop - own.stops.begin());
        if (*stop != setting.chance(control)) {
            // One that is a trace off a stop takes its place, and does not halve a short slider.
            const bool isBeside = *stop - setting.chance(control) < fraction(1, 10'000);
            own.stops.insert(isBeside ? own.stops.erase(stop) : stop, setting.chance(control));
        }
        own.slider->setMaximum(sizeOf(own.stops) - 1);
        own.slider->setPageStep(std::max(1, sizeOf(own.stops) / 20));
        own.slider->setValue(index);
        setPlayer(own.slider, setting.speaker());
        displayField(*own.field, state_, control, "", "wrong");
    }
    displayField(*text_, state_, EditorState::textField, "", "wrong");
    // A search's numbers say nothing at a glance.
    static const QRegularExpression longNumber("\\d{6}");
    const bool isUnreadable =
        text_->text().contains(longNumber) && !state_.hasFault(EditorState::textField);
    text_->setCover(isUnreadable ? "Click for the exact numbers, or to type" : "");
    if (offersNothing()) text_->setCover("Click to type a split of another position");
    tools_->display();
    const std::string fault = state_.fault();
    setRole(message_, fault.empty() ? "small" : "smallError");
    message_->setText(fault.empty() ? qs(state_.remark()) : sentence(qs(fault)));
    message_->setHidden(message_->text().isEmpty() || offersNothing());
    displayButtons();
}

void SplitEditor::displaySpeakers() {
    const int players = state_.setting().whole().players();
    for (auto player = static_cast<int>(speakers_->buttons().size()); player < players; ++player) {
        QPushButton* button =
            makeButton("speaker", {}, qs(playerName(player)) + " speaks (S)", "speaker");
        button->setCheckable(true);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        button->setAccessibleName(qs(playerName(player)) + " speaks");
        setPlayer(button, player);
        speakers_->addButton(button, player);
        speakerRow_->addWidget(button, 1);
    }
    for (int player = 0; player < speakers_->buttons().size(); ++player) {
        const QString name = qs(playerName(player));
        speakers_->button(player)->setVisible(player < players);
        speakers_->button(player)->setText(players == 2 ? name + " speaks"
                                                        : (players <= 6 ? name : name.left(1)));
    }
    speakers_->button(state_.setting().speaker())->setChecked(true);
}

void SplitEditor::displayButtons() {
    const bool isNew = state_.draft(analysis().protocol()).has_value(),
               changes = state_.changesASplit();
    useNearest_->setVisible(state_.nearest().has_value());
    if (state_.nearest()) useNearest_->setToolTip(plainTip(qs(state_.nearest()->partsText())));
    useRest_->setVisible(state_.completion().has_value());
    if (state_.completion()) useRest_->setToolTip(plainTip(qs(state_.completion()->text())));
    play_->setText(changes ? "Change" : "Split");
    play_->setToolTip(plainTip(changes
                                   ? "Replace this split. The work below it comes along. (Enter)"
                                   : "Play this split (Enter)"));
    play_->setEnabled(isNew);
    play_->setHidden(offersNothing());
    for (QPushButton* other : {vary_, above_}) {
        other->setVisible(changes && shown().shows.position);
        other->setEnabled(isNew);
    }
}

void SplitEditor::play(Draft::Placing placing) {
    std::optional<Draft> draft = state_.draft(analysis().protocol());
    catchUp();
    if (!draft || offersNothing()) return;
    draft->placing = placing;
    moves().play(*draft);
}

void SplitEditor::keyPressEvent(QKeyEvent* event) {
    if (isEnter(event->key())) {
        const bool isAbove = event->modifiers().testFlag(Qt::ControlModifier);
        play(event->modifiers().testFlag(Qt::ShiftModifier)
                 ? Draft::Beside
                 : (isAbove ? Draft::Above : Draft::InItsPlace));
        return;
    }
    event->ignore();
}

void SplitEditor::focusText() {
    Field* first = text_->isHidden() ? chances_[0].field : text_;
    first->setFocus();
    first->selectAll();
}

void SplitEditor::nextSpeaker() {
    catchUp();
    if (shown().selection().isZero()) return;
    state_.setSpeaker((state_.setting().speaker() + 1) % state_.setting().whole().players());
    touch();
}

}  // namespace splitgame::app

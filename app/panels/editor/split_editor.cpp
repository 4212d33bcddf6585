#include "panels/editor/split_editor.h"

#include <QKeyEvent>

#include "formats/reader.h"
#include "game/known_values.h"
#include "protocol/editing.h"
#include "support/size.h"
#include "ui/theme.h"

namespace splitgame::app {

namespace {

/// What is unusual about a split, if anything is.
QString remarkOn(const Split& split) {
    const Position& whole = split.whole();
    if (const Rational dropped = split.droppedMass(); dropped > 0) {
        return "Gives up " + qs(shortText(dropped / whole.mass())) + " of the mass.";
    }
    if (!split.isRound() || Ray(split.parts()[0]) == Ray(whole))
        return "This tells Eve nothing, so it changes nothing.";
    const bool bobCouldToo =
        whole.players() == 2 && split.speaker() == 0 &&
        shareOf(split.parts()[0], whole, 1) + shareOf(split.parts()[1], whole, 1) == 1;
    return bobCouldToo ? "Either player can make this split." : "";
}

}  // namespace

SplitEditor::SplitEditor(Workspace& workspace, Moves& moves)
    : Panel(workspace),
      moves_(moves),
      nothingToSplit_(makeParagraph(
          "nothingToSplit", "This part has no mass, so there is nothing to split.", "muted")),
      speakerRow_(row({}, 4)),
      speakers_(new QButtonGroup(this)),
      pad_(new SplitPad(setting_)),
      shareLabel_(makeLabel({}, "muted")),
      shareValue_(makeLabel({}, "strong")),
      share_(makeSlider("share", "The silent players' share", 1,
                        "How much of the silent players' mass goes left. It is also the chance "
                        "that the speaker says “left” when holding nothing.")),
      parts_{new PartFields("leftPart", "Left part"), new PartFields("rightPart", "Right part")},
      sentence_(makeLabel()),
      roundDown_(
          makeCheck("roundDown", "Round down",
                    "A relaxed split: round both parts down to whole numbers, and drop the rest.")),
      dropRight_(makeCheck(
          "dropRight", "Drop the right part",
          "Keep only the left part. Nobody speaks, and the rest of the mass is given up.")),
      text_(named(new Field, "splitText", "The split as text",
                  "Type the two parts, or a whole split such as (3,3,3,3) >= (2,2,1,1) + "
                  "(1,1,2,2). Enter plays it.")),
      message_(makeParagraph("splitMessage", {}, "error")),
      useNearest_(makeButton("useNearest", "Use", "The nearest legal split")),
      play_(makeButton("playSplit", "Split", {}, "primary")),
      vary_(makeButton(
          "addVariation", "Add",
          "Keep the position's split, and add this one as a variation. The better one is used.")),
      suggest_(makeButton("suggest", "Suggest", "List a few good splits here")),
      finish_(makeButton("finish", "Finish for me",
                         "Let the engine complete this position, as one step that can be undone")) {
    form_ = holding(column({speakerRow_,
                            makeScaleRow(),
                            {pad_, 100},
                            row({shareLabel_, {share_, 1}, shareValue_}),
                            row({{parts_[0], 1}, makeLabel("+", "muted"), {parts_[1], 1}}),
                            makeChanceRows(),
                            row({roundDown_, dropRight_, {}}, 14),
                            text_,
                            message_,
                            useNearest_,
                            row({{play_, 1}, vary_, suggest_, finish_}, 4),
                            {}},
                           5));
    setLayout(padded(column({form_, nothingToSplit_}), 14, 8));
    text_->selectsOnClick = true;
    shareValue_->setFixedWidth(56);
    shareValue_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    connectParts();
    connect(speakers_, &QButtonGroup::idClicked, this, [this](int speaker) {
        setting_.setSpeaker(speaker);
        touch();
    });
    connect(pad_, &SplitPad::moved, this, &SplitEditor::touch);
    connect(share_, &QSlider::valueChanged, this, [this](int stop) {
        setting_.setChance(SplitSetting::Share, shareStops_[stop]);
        touch();
    });
    for (QCheckBox* check : {roundDown_, dropRight_}) {
        connect(check, &QCheckBox::clicked, this, [this] {
            setting_.setDropping(roundDown_->isChecked(), dropRight_->isChecked());
            touch();
        });
    }
    connect(text_, &Field::textEdited, this, &SplitEditor::takeText);
    connect(useNearest_, &QPushButton::clicked, this, [this] {
        if (nearest_) setting_.load(*nearest_);
        touch();
    });
    connect(pad_, &SplitPad::accepted, this, [this] { play(false); });
    connect(play_, &QPushButton::clicked, this, [this] { play(false); });
    connect(vary_, &QPushButton::clicked, this, [this] { play(true); });
    connect(suggest_, &QPushButton::clicked, this, &SplitEditor::suggestionsWanted);
    connect(finish_, &QPushButton::clicked, &moves, &Moves::finishSelection);
    connect(&workspace, &Workspace::splitOffered, this,
            [this](const Split& split, SplitId replaces) {
                setting_.load(split);
                if (replaces != none) edited_ = replaces;
                touch();
            });
    connect(&workspace, &Workspace::hintsChanged, this, &SplitEditor::display);
    connect(&workspace, &Workspace::currentChanged, this, &SplitEditor::forgetSpeaker);
    connect(&Theme::instance(), &Theme::changed, this,
            [this] { showSpeakers(setting_.whole().players()); });
    refreshOn(&Workspace::selectionChanged);
}

QLayout* SplitEditor::makeScaleRow() {
    QBoxLayout* layout = row(
        {makeLabel("Scale", "muted",
                   "Scaling changes nothing in the game, but gives finer whole numbers to split.")},
        0);
    const auto add = [&](const char* id, const QString& text, const QString& tip,
                         const std::function<Rational()>& factor) {
        QToolButton* button = makeToolButton(id, text, tip);
        button->setStyleSheet("QToolButton { padding: 2px 0; font-size: 12px }");
        connect(button, &QToolButton::clicked, this, [this, factor] {
            setting_.rescale(factor());
            touch();
        });
        layout->addWidget(button);
    };
    layout->addSpacing(4);
    add("timesTwo", "×2", "Work at twice the scale", [] { return 2; });
    add("timesThree", "×3", "Work at three times the scale", [] { return 3; });
    add("wholeNumbers", "Reduce", "Work in the smallest whole numbers",
        [this] { return Rational(1 / setting_.whole().unit()); });
    add("probabilities", "Prob.", "Work in probabilities, which add up to 1",
        [this] { return Rational(1 / setting_.whole().mass()); });
    QComboBox* snap = makeCombo("snap", "Snap to", {"Snap: whole", "Snap: simple", "Snap: off"},
                                "Snap to whole numbers, to simple fractions, or not at all");
    snap->setStyleSheet("QComboBox { padding: 1px 5px; font-size: 12px }");
    snap->setMinimumWidth(70);
    connect(snap, &QComboBox::currentIndexChanged, this, [this](int index) {
        for (SplitSetting* setting : {&setting_, &beforeTyping_})
            setting->setSnap(static_cast<Snap>(index));
        display();
    });
    layout->addStretch();
    layout->addWidget(snap);
    return layout;
}

QLayout* SplitEditor::makeChanceRows() {
    constexpr std::array ids{"chanceIfZero", "chanceIfOne", "chanceIfNothing"};
    constexpr std::array cases{"holding a 0", "holding a 1", "holding nothing"};
    QBoxLayout* fields = row({});
    for (const SplitSetting::Control control :
         {SplitSetting::Bit0, SplitSetting::Bit1, SplitSetting::Share}) {
        Field* field = chances_[control] =
            named(new Field, ids[control], QString("The chance of “left” when ") + cases[control]);
        setRole(field, "inline");
        field->selectsOnClick = true;
        field->setAlignment(Qt::AlignCenter);
        connect(field, &Field::textEdited, this, [this, control](const QString& text) {
            takeNumber(text, [&](const Rational& chance) {
                if (chance > 1) throw InputError("a probability is at most 1");
                setting_.setChance(control, chance);
            });
        });
        connect(field, &Field::stepped, this, [this, control](int steps) {
            setting_.step(control, steps);
            touch();
        });
        QLabel* caption = makeLabel(QString("if ") + cases[control], "muted");
        caption->setStyleSheet("font-size: 11px");
        caption->setAlignment(Qt::AlignCenter);
        fields->addLayout(column({field, caption}, 0), 1);
    }
    return column({sentence_, fields}, 2);
}

void SplitEditor::connectParts() {
    for (int side = 0; side < 2; ++side) {
        connect(parts_[side], &PartFields::typed, this,
                [this, side](int entry, const QString& text) {
                    takeNumber(text, [&](const Rational& mass) {
                        const Rational all = setting_.whole()[entry];
                        if (mass > all)
                            throw InputError("there is only " + shortText(all) + " to give");
                        if (all > 0)
                            setting_.setChance(setting_.controlOf(entry),
                                               (side == 0 ? mass : Rational(all - mass)) / all);
                    });
                });
        connect(parts_[side], &PartFields::stepped, this, [this, side](int entry, int steps) {
            setting_.step(setting_.controlOf(entry), side == 0 ? steps : -steps);
            touch();
        });
    }
}

void SplitEditor::showSpeakers(int players) {
    for (auto player = static_cast<int>(speakers_->buttons().size()); player < players; ++player) {
        QPushButton* button = makeButton("speaker", {}, qs(playerName(player)) + " speaks");
        button->setCheckable(true);
        button->setMinimumWidth(16);
        button->setAccessibleName(qs(playerName(player)) + " speaks");
        speakers_->addButton(button, player);
        speakerRow_->addWidget(button, 1);
    }
    for (int player = 0; player < speakers_->buttons().size(); ++player) {
        QAbstractButton* button = speakers_->button(player);
        const QString name = qs(playerName(player));
        const QString look =
            QString(
                "QPushButton { padding: 4px 0 } QPushButton:checked { background: %1; color: %2 }")
                .arg(colors().player(player).name(), colors().panel.name());
        button->setVisible(player < players);
        button->setText(players == 2 ? name + " speaks" : (players <= 6 ? name : name.left(1)));
        if (button->styleSheet() != look) button->setStyleSheet(look);
    }
}

void SplitEditor::refresh() {
    const Position& position = document().selection();
    form_->setVisible(!position.isZero());
    nothingToSplit_->setVisible(position.isZero());
    if (workspace().draft()) workspace().setDraft({});
    if (position.isZero()) return;
    const NodeId node = document().selectedNode();
    edited_ = node == none ? none : leadingSplit(analysis(), node);
    roundDown_->setChecked(false);
    dropRight_->setChecked(false);
    setting_.setDropping(false, false);
    if (edited_ != none) {
        setting_.load(analysis().graph().split(edited_).orientedLike(position));
    } else {
        if (setting_.speaker() >= position.players()) setting_.setSpeaker(0);
        setting_.reset(position);
    }
    for (Field* field : findChildren<Field*>()) {
        field->setModified(false);
        field->fault.clear();
    }
    beforeTyping_ = setting_;
    isTextInvalid_ = false;
    showSpeakers(position.players());
    display();
    if (text_->hasFocus()) text_->selectAll();
}

void SplitEditor::touch() {
    for (Field* field : findChildren<Field*>()) {
        field->setModified(false);
        field->fault.clear();
    }
    beforeTyping_ = setting_;
    publish();
}

void SplitEditor::publish() {
    isTextInvalid_ = false;
    for (const Field* field : findChildren<Field*>()) {
        if (field->fault.isEmpty()) continue;
        isTextInvalid_ = true;
        message_->setText(field->fault);
    }
    display();
    const Split split = setting_.split();
    const bool isHere = analysis().graph().find(split.whole()) == document().selectedNode();
    workspace().setDraft(findSplit(analysis().protocol(), split) == none
                             ? std::optional(Draft{split, isHere ? edited_ : none})
                             : std::nullopt);
}

void SplitEditor::display() {
    if (speakers_->buttons().size() < setting_.whole().players() ||
        setting_.whole().players() != analysis().protocol().start.players())
        return;
    const Split split = setting_.split();
    const int speaker = setting_.speaker();
    const QString name = qs(playerName(speaker));
    speakers_->button(speaker)->setChecked(true);
    // The lattice is too coarse to shade the pad for more players.
    pad_->refresh(document().analysis(), workspace().hintsReady() && split.whole().players() == 2);

    shareLabel_->setText(split.whole().players() == 2 ? qs(playerName(1 - speaker)) + "'s share"
                                                      : "Others' share");
    shareValue_->setText(qs(shortText(setting_.chance(SplitSetting::Share), 7)));
    shareStops_ = setting_.stops(SplitSetting::Share);
    const auto stop = std::lower_bound(shareStops_.begin(), shareStops_.end(),
                                       setting_.chance(SplitSetting::Share));
    const QSignalBlocker blocker(share_);
    share_->setMaximum(sizeOf(shareStops_) - 1);
    share_->setPageStep(std::max(1, sizeOf(shareStops_) / 20));
    share_->setValue(static_cast<int>(stop - shareStops_.begin()));

    parts_[0]->display(split.parts()[0]);
    parts_[1]->display(split.parts().size() == 2 ? split.parts()[1] : split.whole().scaled(0));

    sentence_->setText(split.isRound() ? name + " says “left” with probability"
                                       : "Nobody speaks; the part keeps");
    for (const SplitSetting::Control control :
         {SplitSetting::Bit0, SplitSetting::Bit1, SplitSetting::Share}) {
        chances_[control]->display(qs(shortText(setting_.chance(control))));
    }
    if (!isTextInvalid_) {
        const bool isHere = analysis().graph().find(split.whole()) == document().selectedNode();
        text_->display(qs(isHere && split.whole() == document().selection() ? split.partsText()
                                                                            : split.text()));
        setRole(message_, "muted");
        message_->setText(remarkOn(split));
        message_->setHidden(message_->text().isEmpty());
        useNearest_->hide();
    }
    displayButtons(split);
}

void SplitEditor::displayButtons(const Split& split) {
    const bool isNew = !isTextInvalid_ && findSplit(analysis().protocol(), split) == none;
    const bool changes =
        edited_ != none && analysis().graph().find(split.whole()) == document().selectedNode();
    play_->setText(changes ? "Change" : "Split");
    play_->setToolTip(
        plainTip(changes ? "Replace this position's split. The work below it comes along. (Enter)"
                         : "Play this split (Enter)"));
    play_->setEnabled(isNew);
    vary_->setVisible(changes);
    vary_->setEnabled(isNew);
    finish_->setText(changes ? "Finish" : "Finish for me");
    for (QPushButton* help : {suggest_, finish_}) {
        help->setVisible(workspace().hintsOn());
        help->setEnabled(!isFinished(split.whole()));
    }
}

void SplitEditor::takeNumber(const QString& text, const std::function<void(const Rational&)>& use) {
    QString reason;
    auto* field = qobject_cast<Field*>(focusWidget());
    field->fault.clear();
    try {
        use(readNumber(text.toStdString()));
        publish();
        return;
    } catch (const ReadError& error) {
        reason = qs(error.cause());
    } catch (const InputError& error) {
        reason = error.what();
    }
    isTextInvalid_ = true;
    setRole(message_, "error");
    field->fault = sentence(reason);
    message_->setText(field->fault);
    message_->setVisible(!text.trimmed().isEmpty());
    displayButtons(setting_.split());
}

void SplitEditor::takeText() {
    nearest_.reset();
    try {
        // Parts alone belong to the position as the editor shows it, or else as the graph does.
        const Split split = [&] {
            const std::string text = text_->text().toStdString();
            const bool showsSelection = Ray(setting_.whole()) == Ray(document().selection());
            const Position& scaled = showsSelection ? setting_.whole() : document().selection();
            try {
                return readSplit(text, scaled);
            } catch (const ReadError&) {
                if (scaled == document().selection()) throw;
                return readSplit(text, document().selection());
            }
        }();
        if (split.whole().players() != document().selection().players())
            throw ReadError(1, 1, "this game has another number of players");
        setting_.load(split);
        for (Field* field : findChildren<Field*>()) field->fault.clear();
        publish();
    } catch (const ReadError& error) {
        setting_ = beforeTyping_;  // Not the last legal beginning of the text, which nobody meant.
        isTextInvalid_ = true;
        display();
        const auto* illegal = dynamic_cast<const IllegalSplitText*>(&error);
        if (illegal != nullptr && !illegal->attempt().whole.isZero() &&
            illegal->attempt().whole.players() == document().selection().players()) {
            nearest_ = nearestLegalSplit(illegal->attempt().whole, illegal->attempt().parts);
        }
        const QString reason = qs(error.cause());
        setRole(message_, "error");
        message_->setText(sentence(reason));
        if (nearest_)
            useNearest_->setText(
                "Use " + fontMetrics().elidedText(qs(nearest_->partsText()), Qt::ElideRight, 250));
        message_->show();
        useNearest_->setVisible(nearest_.has_value());
        displayButtons(setting_.split());
        workspace().setDraft({});
    }
}

void SplitEditor::play(bool asVariation) {
    if (!play_->isEnabled()) return;
    const Split split = setting_.split();
    const bool isHere = analysis().graph().find(split.whole()) == document().selectedNode();
    moves_.play({split, isHere && !asVariation ? edited_ : none});
}

void SplitEditor::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        play(event->modifiers().testFlag(Qt::ShiftModifier));
        return;
    }
    event->ignore();
}

void SplitEditor::focusText() {
    text_->setFocus();
    text_->selectAll();
}

void SplitEditor::nextSpeaker() {
    setting_.setSpeaker((setting_.speaker() + 1) % setting_.whole().players());
    touch();
}

}  // namespace splitgame::app

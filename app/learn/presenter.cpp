#include "learn/presenter.h"

#include "layout/card_text.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

QString narration(const Split& split) {
    const QString note = split.note().empty() ? "" : "\n" + qs(split.note()).simplified().left(160);
    if (!split.isRound()) return "Nobody speaks; the players give up some mass." + note;
    const int own = 2 * split.speaker();
    const auto chance = [](const Rational& value) {
        return value.get_den() < 1000 ? qs(value.get_str()) : percentText(value.get_d());
    };
    return QString(
               "%1 speaks. The chance of “left” is %2 if the secret is 0, %3 if it is 1, and %4 if "
               "%1 does not hold it.")
               .arg(qs(playerName(split.speaker())), chance(split.chanceOfLeft(own)),
                    chance(split.chanceOfLeft(own + 1)),
                    chance(shareOf(split.parts()[0], split.whole(), split.speaker()))) +
           note;
}

}  // namespace

Presenter::Presenter(Workspace& workspace)
    : workspace_(workspace),
      caption_(makeParagraph("presentationCaption", {}, "stage")),
      count_(makeLabel({}, "muted")),
      back_(makeButton("presentBack", "Back", "Left arrow")),
      next_(makeButton("presentNext", "Next", "Right arrow or Space", "primary")) {
    setRole(this, "panel");
    caption_->setMinimumHeight(100);
    count_->setAlignment(Qt::AlignCenter);
    QPushButton* leave = makeButton("presentLeave", "Leave", "Escape");
    setLayout(column(
        {makeRule(Qt::Horizontal),
         padded(row({{caption_, 1}, column({{}, count_, row({back_, next_, leave}), {}})}, 20), 24,
                8)},
        0));
    connect(back_, &QPushButton::clicked, this, [this] { advance(-1); });
    connect(next_, &QPushButton::clicked, this, [this] { advance(1); });
    connect(leave, &QPushButton::clicked, this, &Presenter::leaveWanted);
    hide();
}

void Presenter::begin() {
    document_ = &workspace_.document();
    ownView_ = document_->view();
    script_.clear();
    const Analysis& analysis = workspace_.analysis();
    for (const Diagram::Item& item : makeDiagram(analysis).items) {
        if (item.kind != Diagram::Kind::Card || item.badge.starts_with("unattached")) continue;
        script_.push_back(
            analysis.graph().split(leadingSplit(analysis, item.node)).at(item.position));
    }
    shown_ = 0;
    show();
    display();
}

void Presenter::advance(int splits) {
    shown_ = std::clamp(shown_ + splits, 0, sizeOf(script_));
    display();
}

void Presenter::end() {
    hide();
    if (document_) document_->setView(ownView_);
}

void Presenter::display() {
    if (!document_) return;
    const Position& start = document_->protocol().start;
    DiagramSpec view{.detail = 0};
    for (const Split& split : std::span(script_).first(shown_))
        view.unfolded.emplace(split.whole());
    document_->camera.reset();
    document_->select(start);
    document_->setView(std::move(view));
    if (shown_ > 0) document_->select(script_[shown_ - 1].whole());
    caption_->setText(shown_ > 0
                          ? narration(script_[shown_ - 1])
                          : document_->name().left(120) +
                                "\nBefore anybody speaks, stopping succeeds with probability " +
                                lowerText({start.stopPayoff() / start.mass()}) + ".");
    if (shown_ > 0 && shown_ == sizeOf(script_) &&
        sizeOf(script_) >= document_->analysis()->summary().splits) {
        const bool hasCycle = document_->analysis()->summary().cycles > 0;
        caption_->setText(
            caption_->text() +
            (hasCycle ? "\nThat is all: along the purple arrow the plan repeats, and it earns "
                      : "\nThat is the whole protocol, and it earns ") +
            lowerText(document_->analysis()->successProbability()) + ".");
    }
    count_->setText(QString("%1 of %2").arg(shown_).arg(qs(countText(sizeOf(script_), "split"))));
    back_->setEnabled(shown_ > 0);
    next_->setEnabled(shown_ < sizeOf(script_));
}

}  // namespace splitgame::app

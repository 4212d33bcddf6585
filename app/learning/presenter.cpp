#include "learning/presenter.h"

#include "notation/card_text.h"
#include "notation/words.h"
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
               "%1. The chance of %2 is %3 when holding a 0, %4 when holding a 1, and %5 when "
               "holding nothing.")
               .arg(qs(splitText(split)), qs(messageText(split, 0)),
                    chance(split.chanceOfLeft(own)), chance(split.chanceOfLeft(own + 1)),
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
    withLeastSize(caption_, 40, 100);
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
    ownView_ = {.detail = document_->view().detail,
                .folded = document_->view().folded,
                .unfolded = document_->view().unfolded};
    script_.clear();
    const Analysis& analysis = workspace_.analysis();
    const Diagram diagram = makeDiagram(analysis);
    // In the order in which their parts were added, so that each card is there when its turn comes.
    std::unordered_set<int> told;
    for (const Diagram::Item& part : diagram.items) {
        if (part.parent == none || diagram.items[part.parent].kind != Diagram::Kind::Card ||
            !told.insert(part.parent).second)
            continue;
        const std::optional<LineOfPlay> line = diagram.lineTo(analysis, part.parent);
        if (line && line->root() == analysis.protocol().start)
            script_.push_back(line->continuedIn(analysis));
    }
    presented_ = document_->analysis();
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
    if (!document_) return;
    document_->refit();
    document_->setView(ownView_);
}

void Presenter::display() {
    if (!document_) return;
    if (presented_ != document_->analysis()) {
        emit leaveWanted();  // The lines belong to a protocol that has changed.
        return;
    }
    const Position& start = document_->protocol().start;
    DiagramSpec view{.detail = 0};
    if (shown_ == 0) view.folded.emplace(start);
    for (const LineOfPlay& line : std::span(script_).first(shown_))
        view.unfolded.emplace(line.position());
    document_->select(shown_ > 0 ? script_[shown_ - 1] : LineOfPlay(start));
    document_->refit();
    document_->setView(std::move(view));
    caption_->setText(shown_ > 0
                          ? narration(script_[shown_ - 1].next()->split)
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

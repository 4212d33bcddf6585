#include "modes/building/inspector.h"

#include <QGridLayout>

#include "base/text.h"
#include "game/known_values.h"
#include "layout/diagram.h"
#include "notation/card_text.h"

namespace splitgame::app {

namespace {

QString arrivalsText(const Analysis& analysis, NodeId node) {
    if (node == Graph::start) return "the start";
    return analysis.isOnCycle(node)
               ? qs(digitsText(analysis.flow(node), 2)) + " visits a play"
               : qs(percentText(analysis.flow(node))) + " of plays, with mirrors";
}

}  // namespace

Inspector::Inspector(Workspace& workspace)
    : View(workspace,
           Change::Line | Change::Lateness | Change::Unit | Change::Hints | Change::Bounds),
      card_(named(new PositionCard(138), "selectedCard", "The selected position")),
      status_(makeLabel({}, "small")),
      outOf_(makeLabel({}, "small", "How often the players win from this position")) {
    auto* values = new QGridLayout;
    sized(values, [values] { values->setSpacing(px(1)); });
    outOf_->setAlignment(Qt::AlignRight);
    values->addWidget(outOf_, 0, 0, 1, 2);
    const auto addValue = [&](const char* id, const QString& name, const QString& tip,
                              bool isHint) {
        QLabel* caption = makeLabel(name, "small", tip);
        QLabel* value = makeLabel({}, "value");
        value->setObjectName(id);
        value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        value->setTextInteractionFlags(Qt::TextSelectableByMouse);
        values->addWidget(caption, values->rowCount(), 0);
        values->addWidget(value, values->rowCount() - 1, 1);
        if (isHint) hints_ += {caption, value};
        return value;
    };
    stop_ = addValue("stopPays", "stop now",
                     "What announcing the better bit pays here: its mass, less that of the player "
                     "whom Eve accuses.",
                     false);
    earned_ = addValue("protocolEarns", "this protocol",
                       "What this protocol earns from here on. Proved.", false);
    bestKnown_ =
        addValue("bestKnown", "best known",
                 "The most that Splitgame can prove here, by its library or a short search.", true);
    ceiling_ = addValue("atMost", "at most", "No protocol earns more from here.", true);
    status_->setObjectName("positionStatus");
    body_ = row({column({card_, {}}), {column({values, {}}), 1}}, 10);
    setLayout(
        padded(column({row({makeLabel("Position", "heading"), {}, status_}), body_}, 2), 14, 8));
    connect(&Theme::instance(), &Theme::sizeChanged, this, [this] { invalidate(Change::Line); });
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void Inspector::refresh(Changes /*changes*/) {
    const Position position = shown().selection();
    const WinsAt wins(position, shown().unit);
    const auto showValue = [&](QLabel* label, const ProvedValue& value) {
        label->setText(wins.atLeast(
            value.times(position.isZero() ? Rational(0) : Rational(1 / position.mass()))));
        label->setToolTip(plainTip(qs(fullText(value)) + " of " + qs(position.mass().get_str())));
    };
    body_->setDirection(position.players() > Diagram::mostRows ? QBoxLayout::TopToBottom
                                                               : QBoxLayout::LeftToRight);
    card_->setPosition(position, shown().unit);
    outOf_->setText(shown().unit == Unit::Percent ? "wins" : "wins, out of " + wins.whole());
    showValue(stop_, {position.stopPayoff()});
    showValue(earned_, analysis().valueOf(position));
    earned_->setEnabled(!shown().isLate);

    const NodeId node = shown().selectedNode();
    const bool isDone =
        shown().hintsOn && analysis().valueOf(position).value == bothBitsBound(position);
    const bool isPlayed = node != none && analysis().isPlayed(node);
    setRole(status_, isDone ? "smallGood" : "small");
    status_->setText(isDone ? "✓ finished"
                            : (isPlayed ? arrivalsText(analysis(), node) : "not in the score yet"));
    status_->setToolTip(plainTip(isDone ? "Nothing more can be gained here."
                                        : "How much of the start's mass the strategy brings here "
                                          "or to a mirror image, counting every arrival."));

    for (QWidget* hint : hints_) hint->setVisible(shown().hintsOn);

    if (!shown().hintsOn) return;
    for (QLabel* bound : {bestKnown_, ceiling_}) {
        bound->setText("…");
        bound->setToolTip({});
    }
    const RoundLimit rounds = shown().roundsAt(node);
    // The first of the hints is the caption of the best known value.
    hints_[0]->setText(rounds ? "in " + qs(countText(*rounds, "round")) : "best known");
    if (const RateBounds* bounds = boundsOf(position, rounds)) showBounds(position, *bounds);
}

void Inspector::showBounds(const Position& position, const RateBounds& bounds) {
    const WinsAt wins(position, shown().unit);
    // A glance that this protocol beats is not worth showing, since the search goes on.
    const bool isBehind = !bounds.isFinal && bounds.bestKnown.value * position.mass() <
                                                 analysis().valueOf(position).value;
    bestKnown_->setText(isBehind ? "…" : wins.atLeast(bounds.bestKnown));
    bestKnown_->setToolTip(plainTip(qs(fullText(bounds.bestKnown.times(position.mass())))));
    if (!position.isZero() && !shown().scoresOverTheLimit() &&
        bounds.isBeatenBy(analysis().valueOf(position).value / position.mass())) {
        setRole(status_, "smallGood");
        const bool isLimited = shown().roundLimit.has_value();
        status_->setText(isLimited ? "✓ beats the limited search" : "✓ beats the best known here");
        status_->setToolTip(
            plainTip("This protocol earns more here than the library and a search do."));
    }
    ceiling_->setText(wins.atMost(bounds.ceiling));
    ceiling_->setToolTip(plainTip(qs(decimal(bounds.ceiling * position.mass(), 12, Rounding::Up))));
}

}  // namespace splitgame::app

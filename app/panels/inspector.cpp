#include "panels/inspector.h"

#include <QGridLayout>

#include "game/known_values.h"
#include "layout/card_text.h"
#include "ui/card_painter.h"

namespace splitgame::app {

/// A card with the names of its rows and columns.
class Inspector::BigCard : public QWidget {
public:
    BigCard() { named(this, "selectedCard", "The selected position"); }

    void setPosition(const Position& position) {
        face_ = CardFace(position);
        setFixedSize(144, 22 + position.players() * (position.players() == 2 ? 29 : 20));
        setAccessibleDescription(qs(position.text()));
        setToolTip(
            plainTip("Eve's belief: each number is the weight of “this player holds this bit”."));
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        if (face_.cells.isEmpty()) return;
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QRectF box(39, 15.5, width() - 40, height() - 16);
        const int players = static_cast<int>(face_.cells.size() / 2);
        paintCard(painter, box, face_, colors(),
                  {QPen(colors().line),
                   {},
                   players == 2 && !face_.cells.join("").contains('%') ? 16.0 : 13.0});
        painter.setFont(uiFont(11));
        painter.setPen(colors().muted);
        for (int bit = 0; bit < 2; ++bit)
            paintFitted(painter, {box.left() + bit * box.width() / 2, 0, box.width() / 2, 14},
                        QString("bit %1").arg(bit));
        painter.setFont(uiFont(12, QFont::DemiBold));
        const double rowHeight = (box.height() - 6) / players;
        for (int player = 0; player < players; ++player) {
            painter.setPen(colors().player(player));
            paintFitted(painter, {0, box.top() + 3 + player * rowHeight, 36, rowHeight},
                        qs(playerName(player)), Qt::AlignLeft);
        }
    }

private:
    CardFace face_;
};

Inspector::Inspector(Workspace& workspace)
    : Panel(workspace),
      card_(new BigCard),
      status_(makeLabel({}, "muted")),
      exact_(makeParagraph("exactPosition", {}, "muted")) {
    auto* values = new QGridLayout;
    values->setSpacing(3);
    const auto addValue = [&](const char* id, const QString& name, const QString& tip,
                              bool isHint) {
        QLabel* caption = makeLabel(name, "muted", tip);
        QLabel* value = makeLabel({}, "strong");
        value->setObjectName(id);
        value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        value->setTextInteractionFlags(Qt::TextSelectableByMouse);
        value->setStyleSheet("font-size: 12px");
        caption->setStyleSheet("font-size: 12px");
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
    ceiling_ = addValue("atMost", "at most", "No protocol earns more from here. Proved.", true);
    status_->setObjectName("positionStatus");
    exact_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    exact_->setStyleSheet("font-size: 11px");
    setLayout(padded(column({row({makeLabel("Position", "heading"), {}, status_}),
                             row({column({card_, {}}), {column({values, {}}), 1}}, 10), exact_},
                            3),
                     14, 8));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    refreshOn(&Workspace::selectionChanged);
    refreshOn(&Workspace::hintsChanged);
}

void Inspector::refresh() {
    const Position position = document().selection();
    const Rational scale = displayScale(position);
    const auto showValue = [&](QLabel* label, const ProvedValue& value) {
        label->setText(lowerText(value.times(scale)));
        label->setToolTip(plainTip(fullText(value)));
    };
    card_->setPosition(position);
    showValue(stop_, {position.stopPayoff()});
    showValue(earned_, analysis().valueOf(position));
    earned_->setEnabled(!document().isStale());

    constexpr int longestShown = 400;
    const QString whole = "In proportion " + qs(position.reduced().text()).replace(",", ", ");
    exact_->setText(whole.left(longestShown) +
                    (whole.size() > longestShown ? "… (copy the position for every digit)" : "") +
                    "\nThe values are for a mass of 1.");
    exact_->setVisible(!hasShortEntries(position));

    const NodeId node = document().selectedNode();
    const bool isDone =
        workspace().hintsOn() && analysis().valueOf(position).value == bothBitsBound(position);
    const bool isPlayed = node != none && analysis().isPlayed(node);
    setRole(status_, isDone ? "good" : "muted");
    status_->setText(isDone ? "✓ finished"
                            : (!isPlayed
                                   ? "not in use"
                                   : (node == Graph::start
                                          ? "the start"
                                          : percentText(analysis().flow(node)) + " of the mass")));
    status_->setToolTip(plainTip(
        isDone ? "Nothing more can be gained here."
               : "How much of the start's mass the strategy brings here, counting every arrival."));

    for (QWidget* hint : hints_) hint->setVisible(workspace().hintsOn());
    if (!workspace().hintsOn()) return;
    bestKnown_->setText("…");
    ceiling_->setText("…");
    bounds_.ask(position,
                [this, position](const RateBounds& bounds) { showBounds(position, bounds); });
}

void Inspector::showBounds(const Position& position, const RateBounds& bounds) {
    const Rational mass = position.mass() * displayScale(position);
    bestKnown_->setText(lowerText(bounds.bestKnown.times(mass)));
    bestKnown_->setToolTip(plainTip(fullText(bounds.bestKnown.times(position.mass()))));
    ceiling_->setText(upperText(bounds.ceiling * mass));
    ceiling_->setToolTip(plainTip(qs(decimal(bounds.ceiling * position.mass(), 12, Rounding::Up))));
}

}  // namespace splitgame::app

#include "modes/learning/belief_bars.h"

#include "layout/diagram.h"
#include "support/size.h"
#include "widgets/card_painter.h"
#include "widgets/widgets.h"

namespace splitgame::app {

BeliefBars::BeliefBars() {
    named(
        this, "belief", "Eve's belief",
        "What Eve can work out from the messages: who holds which bit. The star marks the truth.");
    withLeastSize(this, 150, 104);
}

void BeliefBars::setBelief(std::vector<double> belief, int truth) {
    belief_ = std::move(belief);
    truth_ = truth;
    QStringList spoken;
    for (int entry = 0; entry < sizeOf(belief_); ++entry)
        spoken += QString("%1 holds %2: %3")
                      .arg(qs(playerName(entry / 2)))
                      .arg(entry % 2)
                      .arg(qs(percentText(belief_[entry])));
    setCover({});
    setAccessibleDescription(spoken.join(", "));
}

void BeliefBars::setCover(const QString& text) {
    cover_ = text;
    setAccessibleDescription(text);
    update();
}

void BeliefBars::paintAsStrip(QPainter& painter) const {
    const QRectF box = plainRect(this).adjusted(Diagram::namesWidth, Diagram::labelHeight, -1, -1);
    const int players = sizeOf(belief_) / 2;
    paintCard(
        painter, box,
        CardFace(Position(std::vector<Rational>(belief_.begin(), belief_.end())), Unit::Percent),
        colors(), {QPen(colors().line)});
    paintAxes(painter, box, players, colors());
    if (truth_ == none) return;
    const double width = (box.width() - 2 * Diagram::cardPadding) / players;
    const int holder = truth_ / 2;
    painter.setPen(colors().ink);
    paintFitted(painter,
                {box.left() + Diagram::cardPadding + holder * width,
                 box.center().y() - (truth_ % 2 == 0 ? 16 : 0), width, 16},
                "★");
}

void BeliefBars::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(uiFont(11));
    if (!cover_.isEmpty()) {
        paintPlaceholder(painter, plainRect(this), cover_);
        return;
    }
    if (sizeOf(belief_) > 2 * Diagram::mostRows) {
        paintAsStrip(painter);
        return;
    }
    const double slot = plainRect(this).width() / sizeOf(belief_),
                 base = plainRect(this).height() - 29, tallest = base - 15;
    const double top = std::max(0.5, std::ranges::max(belief_));
    for (int entry = 0; entry < sizeOf(belief_); ++entry) {
        const double left = entry * slot, length = tallest * belief_[entry] / top;
        painter.setPen(Qt::NoPen);
        painter.setBrush(
            mix(colors().panel, colors().player(entry / 2), entry % 2 == 0 ? 0.9 : 0.55));
        painter.drawRoundedRect(QRectF(left + slot * (entry % 2 == 0 ? 0.22 : 0.06),
                                       base - length - 1, slot * 0.72, length + 1),
                                2, 2);
        const QRectF text(left + slot * (entry % 2 == 0 ? 0.08 : -0.08), base - length - 15, slot,
                          14);
        painter.setPen(colors().ink);
        paintFitted(painter, text, QString("%1%").arg(qRound(100 * belief_[entry])));
        painter.setPen(entry == truth_ ? colors().ink : colors().muted);
        paintFitted(
            painter, {text.left(), base + 1, slot, 14},
            QString(entry != truth_ ? "%1" : (slot > 56 ? "%1 ★ true" : "%1 ★")).arg(entry % 2));
        painter.setPen(colors().player(entry / 2));
        if (entry % 2 == 0)
            paintFitted(painter, {left, base + 15, 2 * slot, 14},
                        qs(playerName(entry / 2)) + " holds");
    }
}

}  // namespace splitgame::app

#include "modes/building/split_row.h"

#include <algorithm>

#include "notation/words.h"
#include "widgets/shapes.h"
#include "widgets/widgets.h"

namespace splitgame::app {

SplitRow::SplitRow(const char* id, const Split& split, Unit unit, Words words)
    : speaker_(speakerOf(split)), title_(qs(splitText(split))), words_(std::move(words)) {
    named(this, id, qs(split.text()),
          qs(split.text()) + (split.note().empty() ? "" : "\n" + qs(split.note())));
    setText(words_.headline);
    setAccessibleDescription(words_.detail);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    for (const Position& part : split.parts()) faces_ += CardFace(part, unitFor(split, unit));
}

Unit SplitRow::unitFor(const Split& split, Unit wanted) {
    return std::ranges::all_of(split.parts(), hasShortEntries) ? wanted : Unit::Percent;
}

QSize SplitRow::sizeHint() const {
    return {px(260), px(std::max(60.0, faces_[0].naturalSize().height() + 14))};
}

void SplitRow::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    const QRectF all = plainRect(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintBox(painter, all.adjusted(1, 1, -1, -1),
             QPen(hasFocus() ? colors().focus : colors().line, 1),
             underMouse() ? colors().chrome : colors().panel, 6);
    double x = 7;
    for (const CardFace& face : faces_) {
        const QSizeF size(std::min(70.0, face.naturalSize().width()), face.naturalSize().height());
        paintCard(painter, {QPointF(x, (all.height() - size.height()) / 2), size}, face, colors(),
                  {QPen(colors().line), {}, 11});
        x += size.width() + 4;
    }
    QRectF line(x + 4, all.height() / 2 - 23, all.width() - x - 10, 15.5);
    const auto write = [&](const QString& text, const QColor& color, QFont::Weight weight) {
        painter.setFont(uiFont(11, weight));
        painter.setPen(color);
        paintFitted(painter, line, text, Qt::AlignLeft);
        line.translate(0, line.height());
    };
    write(title_, colors().player(speaker_), QFont::DemiBold);
    write(words_.headline, colors().ink, QFont::Normal);
    write(words_.detail, colors().muted, QFont::Normal);
}

}  // namespace splitgame::app

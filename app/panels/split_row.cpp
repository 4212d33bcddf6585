#include "panels/split_row.h"

#include "ui/widgets.h"

namespace splitgame::app {

SplitRow::SplitRow(const char* id, const Split& split, Words words)
    : speaker_(split.isRound() ? split.speaker() : none), words_(std::move(words)) {
    named(this, id, qs(split.text()),
          qs(split.text()) + (split.note().empty() ? "" : "\n" + qs(split.note())));
    setText(words_.headline);
    setAccessibleDescription(words_.detail + " " + words_.warning);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    for (const Position& part : split.parts()) faces_ += CardFace(part);
}

QSize SplitRow::sizeHint() const {
    return {280, std::max(words_.warning.isEmpty() ? 60 : 74,
                          qRound(faces_[0].naturalSize().height()) + 14)};
}

void SplitRow::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(
        QPen(hasFocus() || isChecked() ? colors().focus : colors().line, isChecked() ? 1.6 : 1));
    painter.setBrush(underMouse() ? colors().chrome : colors().panel);
    painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 6, 6);
    double x = 7;
    for (const CardFace& face : faces_) {
        const QSizeF size(std::min(74.0, face.naturalSize().width()), face.naturalSize().height());
        paintCard(painter, {QPointF(x, (height() - size.height()) / 2), size}, face, colors(),
                  {QPen(colors().line), {}, 11});
        x += size.width() + 4;
    }
    QRectF line(x + 4, height() / 2.0 - (words_.warning.isEmpty() ? 23 : 30), width() - x - 10,
                15.5);
    const auto write = [&](const QString& text, const QColor& color, QFont::Weight weight) {
        painter.setFont(uiFont(12, weight));
        painter.setPen(color);
        paintFitted(painter, line, text, Qt::AlignLeft);
        line.translate(0, line.height());
    };
    write(speaker_ == none ? "Drops mass" : qs(playerName(speaker_)) + " speaks",
          colors().player(speaker_), QFont::DemiBold);
    write(words_.headline, colors().ink, QFont::Normal);
    write(words_.detail, colors().muted, QFont::Normal);
    write(words_.warning, colors().error, QFont::Normal);
}

}  // namespace splitgame::app

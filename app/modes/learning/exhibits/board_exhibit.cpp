#include "modes/learning/exhibits/exhibit.h"
#include "modes/learning/exhibits/large_board.h"
#include "views/board/board_painter.h"
#include "base/text.h"

namespace splitgame::app {
namespace {

class BoardExhibit final : public Exhibit {
public:
    explicit BoardExhibit(const Props& props)
        : Exhibit(props.spec),
          settings_{.mirrors = Mirrors::Full},
          contents_(BoardContents().completedFor(props.analysis, settings_, nullptr, props.stop)) {}

    void paint(Canvas& canvas, const QRectF& area) const override {
        if (!scene_ || scene_->palette.isDark != canvas.palette.isDark)
            scene_ =
                std::make_shared<const BoardScene>(contents_, settings_, nullptr, canvas.palette);
        const QRectF square = paintLargeFrame(canvas, area.adjusted(40, 0, 0, 0));
        QPainter& painter = canvas.strokes.painter;
        const double boldness = scene_->own().isSmall ? 1.5 : 0.8;
        painter.save();
        painter.translate(square.topLeft());
        painter.scale(boldness, boldness);
        const double resolution =
            canvas.audience == Audience::Paper ? 2 : painter.deviceTransform().m11();
        paintBoard(painter, *scene_,
                   {{QRectF(QPointF(), square.size() / boldness)}, {0, 1}, resolution});
        painter.restore();
        paintKey(canvas, {QPointF(square.right() + 60, square.top() - 8), area.bottomRight()});
    }

    QString caption() const override {
        if (contents_.board->orientations().players() > 2)
            return "Two of the players on the board. A point is what Eve believes about their "
                   "bits, and only their own messages move it.";
        return "The same protocol on the board. A point is what Eve believes about the bit, and "
               "every message moves it, until play ends at the edge.";
    }

private:
    void paintKey(Canvas& canvas, const QRectF& area) const {
        const Colors& palette = canvas.palette;
        const Analysis& analysis = scene_->board().analysis();
        const Legend& legend = scene_->legend;
        QRectF line(area.topLeft(), QSizeF(area.width(), Canvas::lineHeight));
        const auto write = [&](const QString& words, const QColor& color, double gap,
                               double indent = 0) {
            canvas.text(line.adjusted(indent, 0, 0, 0), words, color);
            line.translate(0, gap);
        };
        canvas.text(line, qs(scoreText(analysis.successProbability())), palette.ink, Qt::AlignLeft,
                    QFont::Bold, 34);
        line.translate(0, 40);
        write(qs(countText(analysis.summary().positions, "position")), palette.muted, 54);
        write("Alice's messages move sideways.", palette.player(0), 34);
        write("Bob's move up and down.", palette.player(1), 54);
        if (!legend.scale.isEmpty()) {
            QLinearGradient gradient(line.topLeft(), line.topLeft() + QPointF(400, 0));
            for (int index = 0; index < legend.scale.size(); ++index)
                gradient.setColorAt(index / static_cast<double>(legend.scale.size() - 1),
                                    legend.scale[index]);
            write("Colour: whom Eve suspects", palette.ink, 36);
            canvas.strokes.painter.fillRect(QRectF(line.topLeft(), QSizeF(400, 12)), gradient);
            line.translate(0, 14);
            canvas.text({line.topLeft(), QSizeF(400, line.height())}, legend.high, palette.muted,
                        Qt::AlignRight);
            write(legend.low, palette.muted, 46);
        }
        for (const Legend::Entry& entry : legend.entries) {
            if (!entry.isEnding || line.bottom() > area.bottom()) continue;
            paintGlyph(canvas.strokes.painter, entry.glyph, {line.left() + 10, line.center().y()},
                       9, entry.color);
            write(entry.text, palette.ink, 34, 34);
        }
    }

    BoardSettings settings_;
    BoardContents contents_;
    /// It has its colours built in.
    mutable BoardScenePtr scene_;
};

}  // namespace

QRectF paintLargeFrame(Canvas& canvas, const QRectF& area) {
    const double side = std::min(520.0, area.height() - 66);
    const QRectF square(area.left() + 60, area.top() + 14, side, side);
    QPainter& painter = canvas.strokes.painter;
    painter.setPen(QPen(canvas.palette.faint, 1.5));
    painter.setBrush(canvas.palette.panel);
    painter.drawRect(square);
    const auto axis = [&](int player, const QRectF& box) {
        canvas.text(box, "0", canvas.palette.muted);
        canvas.text(box, "1", canvas.palette.muted, Qt::AlignRight);
        canvas.text(box, qs(playerName(player)) + "'s likely bit", canvas.palette.player(player),
                    Qt::AlignCenter, QFont::DemiBold);
    };
    axis(0, {square.left(), square.bottom() + 18, side, Canvas::lineHeight});
    painter.save();
    painter.translate(square.left() - 52, square.bottom());
    painter.rotate(-90);
    axis(1, {0, 0, side, Canvas::lineHeight});
    painter.restore();
    return square;
}

ExhibitPtr boardExhibit(const Props& props) {
    return std::make_shared<BoardExhibit>(props);
}

}  // namespace splitgame::app

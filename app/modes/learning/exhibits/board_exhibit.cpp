#include "base/text.h"
#include "modes/learning/exhibits/exhibit.h"
#include "views/board/board_painter.h"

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
        const QRectF square = canvas.board(area.adjusted(40, 0, 0, 0));
        QPainter& painter = canvas.painter;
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

        QRectF line(area.topLeft(), QSizeF(area.width(), Canvas::lineHeight));
        const auto write = [&](const QString& words, const QColor& color, double gap) {
            canvas.text(line, words, color);
            line.translate(0, gap);
        };
        canvas.text(line, qs(scoreText(analysis.successProbability())), palette.ink, Qt::AlignLeft,
                    QFont::Bold, 34);
        line.translate(0, 40);
        write(qs(countText(analysis.summary().positions, "position")), palette.muted, 54);
        write("Alice's messages move sideways.", palette.player(0), 34);
        write("Bob's move up and down.", palette.player(1), 54);
        Legend legend = scene_->legend;
        legend.entries.removeIf(std::not_fn(&Legend::Entry::isEnding));
        if (!legend.scale.isEmpty()) legend.title = "Colour: whom Eve suspects";
        // At twice the window's size, its text is large enough.
        canvas.painter.save();
        canvas.painter.translate(line.topLeft());
        canvas.painter.scale(2, 2);
        legend.paint(canvas.painter, {0, 0, 220, (area.bottom() - line.top()) / 2}, palette);
        canvas.painter.restore();
        canvas.written += legend.text();
    }

    BoardSettings settings_;
    BoardContents contents_;
    /// It has its colours built in.
    mutable BoardScenePtr scene_;
};

}  // namespace

ExhibitPtr boardExhibit(const Props& props) {
    return std::make_shared<BoardExhibit>(props);
}

}  // namespace splitgame::app

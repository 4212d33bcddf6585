#include "base/text.h"
#include "exports/figure_pages.h"
#include "modes/learning/exhibits/exhibit.h"
#include "notation/crowd_words.h"
#include "views/board/board_picture.h"
#include "views/slice/slice_painter.h"
#include "widgets/plot_painter.h"
#include "widgets/roll_call_plot.h"

namespace splitgame::app {
namespace {

class BoardExhibit final : public Exhibit {
public:
    explicit BoardExhibit(const Props& props)
        : Exhibit(props.spec), picture_(props.analysis, {}, nullptr, nullptr, props.stop) {}

    void paint(Canvas& canvas, const QRectF& area) const override {
        const QRectF square =
            canvas.board(area.adjusted(40, 0, 0, 0), picture_.sceneIn(canvas.palette));
        paintKey(canvas, {QPointF(square.right() + 60, square.top() - 8), area.bottomRight()});
    }

    QString caption() const override {
        return "The same protocol on the board. A point is what Eve believes about the bit, and "
               "hints about the bit move it, until play ends at the edge.";
    }

private:
    void paintKey(Canvas& canvas, const QRectF& area) const {
        const Colors& palette = canvas.palette;
        const Analysis& analysis = picture_.board().analysis();

        QRectF line(area.topLeft(), QSizeF(area.width(), Canvas::lineHeight));
        const auto write = [&](const QString& words, const QColor& color, double gap) {
            canvas.text(line, words, color);
            line.translate(0, gap);
        };
        canvas.text(line, qs(scoreText(analysis.successProbability())), palette.ink, Qt::AlignLeft,
                    QFont::Bold, 34);
        line.translate(0, 40);
        write(qs(countText(analysis.summary().positions, "position")), palette.muted, 54);
        const BoardScene& scene = picture_.sceneIn(palette);
        Legend legend = scene.legend.without(Legend::Entry::Sign);
        if (scene.colouring == BoardColouring::Speaker)
            legend = legend.without(Legend::Entry::Colour);
        if (scene.colouring != BoardColouring::Stance) {
            write("Alice's messages move sideways.", palette.player(0), 34);
            write("Bob's move up and down.", palette.player(1), 54);
        }
        if (!legend.scale.isEmpty()) legend.title = "Colour: whom Eve suspects";
        canvas.legend({line.left(), line.top(), 440, area.bottom() - line.top()}, legend);
    }

    BoardPicture picture_;
};

/// More than two players have no board. They get the slice of the start, and the roll call.
class CrowdExhibit final : public Exhibit {
public:
    explicit CrowdExhibit(const Props& props)
        : Exhibit(props.spec),
          slice_(SlicePicture::of(sightInFigure({}, props.analysis, props.analysis, {}),
                                  *props.analysis, props.stop)),
          rollCall_(rollCallPlot(rollCallOf(*props.analysis, props.stop),
                                 props.analysis->protocol().start.players())) {}

    void paint(Canvas& canvas, const QRectF& area) const override {
        // At this size, the window's smallest text is large enough.
        constexpr double boldness = 2.2;
        const QSizeF half(area.width() / 2 / boldness, area.height() / boldness);
        canvas.painter.save();
        canvas.painter.translate(area.topLeft());
        canvas.painter.scale(boldness, boldness);
        slice_.paint(canvas.strokes, SlicePicture::squareIn({{}, half}));
        canvas.painter.translate(half.width(), 0);
        paintPlot(canvas.painter, {rollCall_, Axes::fitting(rollCall_), half}, canvas.palette);
        canvas.painter.restore();
    }

    QString caption() const override {
        return "On the left, the first message moves its speaker to one end of the segment. On the "
               "right is where the players stand as play goes on.";
    }

private:
    SlicePicture slice_;
    Plot rollCall_;
};

}  // namespace

ExhibitPtr boardExhibit(const Props& props) {
    if (props.analysis->protocol().start.players() > 2)
        return std::make_shared<CrowdExhibit>(props);
    return std::make_shared<BoardExhibit>(props);
}

}  // namespace splitgame::app

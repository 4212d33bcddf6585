#include "base/text.h"
#include "modes/learning/exhibits/exhibit.h"
#include "views/board/board_picture.h"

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
        if (picture_.board().orientations().players() > 2)
            return "Two of the players on the board. A point is what Eve believes about their "
                   "bits, and only their own messages move it.";
        return "The same protocol on the board. A point is what Eve believes about the bit, and "
               "every message moves it, until play ends at the edge.";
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

}  // namespace

ExhibitPtr boardExhibit(const Props& props) {
    return std::make_shared<BoardExhibit>(props);
}

}  // namespace splitgame::app

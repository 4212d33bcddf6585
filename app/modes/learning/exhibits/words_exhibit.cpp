#include "base/text.h"
#include "modes/learning/exhibits/exhibit.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// A few lines that come one by one, or Alice, Bob and Eve with a line under each.
class WordsExhibit final : public Exhibit {
public:
    using Exhibit::Exhibit;

    void paint(Canvas& canvas, const QRectF& area) const override {
        spec().kind == SceneSpec::Cast ? paintCast(canvas, area) : paintLines(canvas, area);
    }

private:
    int lastOwnBeat() const override {
        return spec().kind == SceneSpec::Cast ? 0 : std::max(0, sizeOf(spec().lines) - 1);
    }

    void paintLines(Canvas& canvas, const QRectF& area) const {
        const int count = sizeOf(spec().lines);
        const double pitch = std::min(100.0, area.height() / std::max(1, count));
        for (int line = 0; line <= beat() && line < count; ++line) {
            const double y = area.center().y() + (line - count / 2.0) * pitch + pitch / 2 - 20;
            canvas.painter.setOpacity(line == beat() ? canvas.motion : 1);
            canvas.strokes.dot({area.left() + 50, y + 20}, 6, canvas.palette.good);
            canvas.paragraph({area.left() + 80, y, area.width() - 100, pitch},
                             qs(spec().lines[line]), canvas.palette.ink, 32);
        }
        canvas.painter.setOpacity(1);
    }

    void paintCast(Canvas& canvas, const QRectF& area) const {
        for (int place = 0; place < 3; ++place) {
            const int player = place == 2 ? none : place;
            const QPointF centre(area.center().x() + (place - 1) * 390, area.center().y() - 100);
            canvas.person(centre, 100, player);
            canvas.label(centre + QPointF(0, 135), player == none ? "Eve" : qs(playerName(player)),
                         player == none ? canvas.palette.ink : canvas.palette.player(player),
                         QFont::Bold, 36);
            if (place >= sizeOf(spec().lines)) continue;
            const double top = centre.y() + 170;
            canvas.paragraph({centre.x() - 190, top, 380, area.bottom() - top},
                             qs(spec().lines[place]), canvas.palette.ink, Canvas::smallText,
                             Qt::AlignHCenter);
        }
    }
};

}  // namespace

ExhibitPtr wordsExhibit(const SceneSpec& spec) {
    return std::make_shared<WordsExhibit>(spec);
}

}  // namespace splitgame::app

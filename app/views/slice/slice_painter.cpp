#include "views/slice/slice_painter.h"

#include "base/text.h"
#include "notation/stance_words.h"
#include "support/size.h"
#include "widgets/shapes.h"
#include "widgets/sheet.h"
#include "widgets/stance_diagram.h"

namespace splitgame::app {
namespace {

class SlicePainter {
public:
    SlicePainter(const SlicePicture& picture, const Strokes& strokes, const QRectF& square)
        : picture_(picture),
          scene_(picture.scene),
          strokes_(strokes),
          painter_(strokes.painter),
          palette_(strokes.palette),
          square_(square),
          ink_(palette_.player(scene_.slice.speaker())) {}

    void paint() {
        painter_.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
        paintClipped(painter_, square_, [this] {
            if (picture_.contours) paintContours(*picture_.contours);
        });
        paintAxes();
        paintClipped(painter_, square_.adjusted(-overhang, -overhang, overhang, overhang), [this] {
            paintOthers();
            for (const SliceRing& ring : picture_.rings)
                paintDisc(painter_, map(ring.at), ring.hasSplits ? 6 : 4,
                          QPen(ring.hasSplits ? palette_.cycle : palette_.muted, 1.6), {});
            paintSplit();
            for (const SliceScene::Dot& dot : scene_.dots) paintDot(dot);
            paintEnds();
            paintNames();
        });
    }

private:
    static constexpr double overhang = dotRadius + 6, textSize = 11;

    QPointF map(Point at) const { return placeIn(square_, at); }

    QColor shade(double amount) const {
        if (palette_.isPrint) return mix(palette_.canvas, palette_.ink, 0.16 * amount);
        return mix(palette_.canvas, palette_.good, (palette_.isDark ? 0.34 : 0.3) * amount);
    }

    void paintContours(const Contours& contours) {
        const int steps = contours.grid.steps;
        QImage image = filledImage({steps + 1, steps + 1}, palette_.canvas);
        for (int point = 0; point < sizeOf(contours.grid.rates); ++point)
            image.setPixelColor(point % (steps + 1), steps - point / (steps + 1),
                                shade(contours.shadeOf(contours.grid.rates[point])));
        // A pixel's middle is its point of the grid.
        const double half = square_.width() / steps / 2;
        paintImage(painter_, square_.adjusted(-half, -half, half, half), image);
        painter_.setPen(
            QPen(mix(palette_.canvas, palette_.good, 0.6), 0.9, Qt::SolidLine, Qt::RoundCap));
        for (const Contours::Line& line : contours.lines) {
            for (const auto& [from, to] : line.pieces) painter_.drawLine(map(from), map(to));
        }
        for (const Contours::Line& line : contours.lines) {
            if (!line.labelPlace || picture_.isBehind) continue;
            const QRectF box = centredAt(map(*line.labelPlace), sizeOfWords(qs(line.label)));
            const auto covers = [&box](const QRectF& other) { return other.intersects(box); };
            if (!square_.contains(box) || std::ranges::any_of(taken_, covers)) continue;
            paintBox(painter_, box, Qt::NoPen, shade(contours.shadeOf(line.level)), 3);
            strokes_.line(box, qs(line.label), mix(palette_.good, palette_.ink, 0.4), textSize,
                          Qt::AlignCenter);
            taken_ += box;
        }
    }

    void paintAxes() {
        paintBox(painter_, square_, palette_.line);
        for (const SliceScene::Tick& tick : scene_.ticks(0)) {
            const QPointF at = map({tick.at, 0});
            paintLine(painter_, palette_.muted, {at, at + QPointF(0, 4)});
            strokes_.line({at.x() - 30, at.y() + 14, 60, 14}, qs(tick.label), palette_.muted,
                          textSize, Qt::AlignCenter);
        }
        for (const SliceScene::Tick& tick : scene_.ticks(1)) {
            const QPointF at = map({0, tick.at});
            paintLine(painter_, palette_.muted, {at, at - QPointF(4, 0)});
            strokes_.line({at.x() - 49, at.y() - 7, 34, 14}, qs(tick.label), palette_.muted,
                          textSize, Qt::AlignRight);
        }
        const auto title = [this](int bit, const QRectF& box) {
            strokes_.line(box, qs(scene_.axisTitle(bit)), ink_, 12, Qt::AlignCenter, QFont::Medium);
        };
        title(0, {square_.left() - 20, square_.bottom() + 29, square_.width() + 40, 16});
        paintUpright(painter_, {square_.left() - 64, square_.top() - 10, 16, square_.height() + 20},
                     [&](const QRectF& box) { title(1, box); });
    }

    QColor inkOf(const SliceScene::Other& other) const {
        return other.stance && isField() ? colourOf(*other.stance, palette_) : ink_;
    }
    bool isField() const { return picture_.others.size() > 12; }

    void paintOthers() {
        for (const SliceScene::Other& other : picture_.others) {
            QColor colour = ink_;
            colour.setAlpha(isField() ? 50 : 110);
            paintLine(
                painter_,
                QPen(colour, isField() ? 0.8 : 1.4, other.isUsed ? Qt::SolidLine : Qt::DashLine),
                {map(other.ends[0]), map(other.ends[1])});
        }
        for (const SliceScene::Other& other : picture_.others)
            paintDisc(painter_, map(other.from), isField() ? 2 : 3, Qt::NoPen, inkOf(other));
    }

    void paintSplit() {
        for (const SliceScene::End& end : scene_.ends) {
            paintLine(painter_, QPen(ink_, 3, Qt::SolidLine, Qt::RoundCap),
                      {map(scene_.place), map(end.at)});
            for (int step = 1; step <= 12; ++step)
                taken_ +=
                    centredAt(QLineF(map(scene_.place), map(end.at)).pointAt(step / 12.0), {6, 6});
        }
    }

    void paintDot(const SliceScene::Dot& dot) {
        const bool speaks = dot.has(scene_.slice.speaker()), isAlone = dot.players.size() == 1;
        const QColor colour =
            speaks ? ink_ : (isAlone ? palette_.player(dot.players[0]) : palette_.ink);
        const QRectF box = centredAt(map(dot.at), QSizeF(2, 2) * dotRadius);
        paintDisc(painter_, box.center(), dotRadius, QPen(colour, 2),
                  speaks ? colour : palette_.panel);
        strokes_.line(box, isAlone ? qs(dot.initials()) : QString::number(dot.players.size()),
                      speaks ? palette_.panel : colour, 12, Qt::AlignCenter, QFont::Bold);
        taken_ += box;
    }

    void paintEnds() {
        for (const SliceScene::End& end : scene_.ends) {
            const QPointF at = map(end.at);
            const auto isUnder = [&](const SliceScene::Dot& dot) {
                return QLineF(map(dot.at), at).length() < dotRadius / 2;
            };
            if (end.isBeyond) {
                const QLineF way = QLineF(map(scene_.place), at).unitVector();
                paintArrowhead(painter_, at, 13 * (way.p2() - way.p1()), 0.45, ink_);
            } else if (std::ranges::none_of(scene_.dots, isUnder)) {
                paintDisc(painter_, at, 6, QPen(palette_.canvas, 1.5), ink_);
            } else if (QLineF(map(scene_.place), at).length() > dotRadius) {
                paintDisc(painter_, at, dotRadius + 4, QPen(ink_, 2.5), {});
            }
            taken_ += centredAt(at, {14, 14});
        }
    }

    static QSizeF sizeOfWords(const QString& words) {
        return {QFontMetricsF(uiFont(textSize, QFont::DemiBold)).horizontalAdvance(words) + 6, 14};
    }

    /// The first place round a point that covers least. Empty if the point is out of view.
    QRectF roomNear(Point point, QSizeF size) {
        if (!square_.adjusted(-1, -1, 1, 1).contains(map(point))) return {};
        QRectF best;
        for (double least = std::numeric_limits<double>::max();
             const double down : {-1, 0, 1, -2, 2, -3, 3, -4}) {
            for (const double side : {1, -1, 0}) {
                QRectF box = centredAt(
                    map(point) + QPointF(side * (size.width() / 2 + dotRadius + 5), down * 20),
                    size);
                box.moveLeft(std::max(square_.left() + 2,
                                      std::min(box.left(), square_.right() - 2 - size.width())));
                double covered = 0;
                for (const QRectF& other : std::as_const(taken_))
                    covered += (other & box).width() * (other & box).height();
                if (box.top() < square_.top() || box.bottom() > square_.bottom() ||
                    covered >= least)
                    continue;
                least = covered;
                best = box;
            }
        }
        QColor patch = palette_.canvas;
        patch.setAlpha(200);
        paintBox(painter_, best, Qt::NoPen, patch, 3);
        taken_ += best;
        return best;
    }

    void writeNear(Point point, const QString& words, const QColor& colour) {
        if (const QRectF box = roomNear(point, sizeOfWords(words)); !box.isEmpty())
            strokes_.line(box, words, colour, textSize, Qt::AlignCenter, QFont::DemiBold);
    }

    void paintNames() {
        constexpr double pitch = 11;
        for (const SliceScene::End& end : scene_.ends) writeNear(end.at, qs(end.words), ink_);
        for (const SliceScene::Dot& dot : scene_.dots) {
            const QRectF box = dot.players.size() < 2
                                   ? QRectF()
                                   : roomNear(dot.at, {pitch * sizeOf(dot.players) + 4, 14});
            for (int index = 0; index < sizeOf(dot.players) && !box.isEmpty(); ++index)
                strokes_.line({box.left() + index * pitch + 1, box.top(), pitch + 2, 14},
                              qs(dot.initials().substr(index, 1)),
                              palette_.player(dot.players[index]), textSize, Qt::AlignCenter,
                              QFont::DemiBold);
        }
        for (int index = 0; index < Stance::count && isField(); ++index) {
            const Stance stance = Stance::withIndex(index);
            std::vector<Point> sheet;
            for (const SliceScene::Other& other : picture_.others) {
                if (other.stance == stance) sheet.push_back(other.from);
            }
            std::ranges::sort(sheet, {}, [](Point at) { return at.x + at.y; });
            if (sheet.size() > 2)
                writeNear(sheet[sheet.size() / 2], qs(stanceText(stance)),
                          colourOf(stance, palette_));
        }
    }

    const SlicePicture& picture_;
    const SliceScene& scene_;
    const Strokes& strokes_;
    QPainter& painter_;
    const Colors& palette_;
    QRectF square_;
    QColor ink_;
    /// What words should not cover.
    QList<QRectF> taken_;
};

}  // namespace

SlicePicture SlicePicture::of(const SliceSight& sight, const Analysis& analysis,
                              const std::stop_token& stop) {
    const Stances stances(analysis, stop);
    const SliceScene scene(sight, stances);
    return {.scene = scene,
            .contours = std::make_shared<const Contours>(
                scene.contours(scene.fineSteps(), scene.scores(analysis), stop)),
            .others = scene.others(analysis, stances, stop)};
}

QRectF SlicePicture::squareIn(const QRectF& area) {
    const QRectF inner = area.marginsRemoved({68, 18, 20, 48});
    const double side = std::floor(std::max(20.0, std::min(inner.width(), inner.height())));
    return centredAt(inner.center(), {side, side});
}

void SlicePicture::paint(const Strokes& strokes, const QRectF& square) const {
    strokes.painter.save();
    SlicePainter(*this, strokes, square).paint();
    strokes.painter.restore();
}

}  // namespace splitgame::app

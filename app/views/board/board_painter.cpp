#include "views/board/board_painter.h"

#include <cmath>

#include "support/size.h"
#include "views/board/dot_stamp.h"
#include "views/board/lap_painter.h"
#include "views/board/stance_painter.h"
#include "widgets/shapes.h"
#include "widgets/sheet.h"

namespace splitgame::app {
namespace {

using Place = Board::Place;

/// Up to this many places in view are segments. At four times as many, those have faded away.
constexpr int mostSegments = 1200;
constexpr double faintness = 0.3;

class LayerPainter {
public:
    LayerPainter(QPainter& painter, const BoardScene& scene, const BoardScene::Layer& layer,
                 const BoardLook& look)
        : painter_(painter),
          scene_(scene),
          palette_(scene.palette),
          layer_(layer),
          marks_(layer.board->marks()),
          look_(look),
          isSmall_(layer.isSmall) {
        const QRectF view = look.frame.square.adjusted(-1, -1, 1, 1);
        for (const int index : layer.order) {
            const Board::Mark& mark = marks_[index];
            for (const MirrorImage image : allMirrorImages) {
                // A long segment may cross the view from outside. Many would hide what is inside.
                const QPointF at = look.frame.map(image.of(mark.at));
                const bool isInView = at.x() >= view.left() && at.x() <= view.right() &&
                                      at.y() >= view.top() && at.y() <= view.bottom();
                if ((!isSmall_ && !isInView) || !look.keeps(layer, mark, image)) continue;
                places_.push_back({index, image});
                heaviest_ = std::max(heaviest_, mark.mass);
            }
        }
        if (layer.mirrors == Mirrors::Faint)
            std::ranges::stable_partition(places_,
                                          [this](const Place& place) { return isFaint(place); });
    }

    void paint() {
        const double crowding =
            isSmall_ ? 0 : std::log2(std::max(1, sizeOf(places_)) / double{mostSegments}) / 2;
        // A sheet that stands alone gets a few arrows in place of all its segments.
        if (crowding < 1 && !layer_.only) {
            const double opacity = painter_.opacity();
            painter_.setOpacity(opacity * std::min(1.0, 1 - crowding));
            for (const Place& place : std::span(places_).last(
                     isSmall_ ? places_.size() : std::min(sizeOf(places_), mostSegments)))
                paintArms(place);
            painter_.setOpacity(opacity);
        }
        if (crowding > 0) {
            paintField();
            return;
        }
        for (const Place& place : places_) paintPoint(place);
    }

private:
    static bool isStrong(const Board::Mark& mark) { return mark.isUsed || mark.isWork; }
    bool isFaint(const Place& place) const {
        return layer_.isFaint(marks_[place.mark], place.image);
    }
    QColor toned(const QColor& colour, const Place& place) const {
        return mix(palette_.canvas, colour,
                   (isFaint(place) ? faintness : 1) * (isStrong(marks_[place.mark]) ? 1 : 0.6));
    }
    /// From 0 to 1.
    double weightOf(double mass) const { return std::sqrt(mass / heaviest_); }
    QPointF pointOf(const Place& place, Spot spot) const {
        return look_.frame.map(place.image.of(spot));
    }

    void paintArms(const Place& place) {
        const Board::Mark& mark = marks_[place.mark];
        const Components& components = layer_.board->analysis().components();
        for (const Board::Arm& arm : mark.arms) {
            if (arm.node == none) continue;
            const QLineF spoken(pointOf(place, mark.at), pointOf(place, arm.spoken)),
                dropped(spoken.p2(), pointOf(place, arm.landed));
            const double width =
                (isSmall_ ? 1.1 : 0.8) + (isSmall_ ? 4 : 2.5) * weightOf(mark.mass * arm.chance);
            if (isSmall_ && mark.isOnCycle && components.of(arm.node) == components.of(mark.node) &&
                !isFaint(place) && !layer_.isPlain) {
                painter_.setPen(
                    QPen(mix(palette_.canvas, palette_.cycle, palette_.isPrint ? 0.15 : 0.3),
                         width + 5, Qt::SolidLine, Qt::FlatCap));
                painter_.drawLine(spoken);
            }
            const QColor colour = toned(layer_.colourOf(place), place);
            if (isSmall_) {
                painter_.setPen(QPen(colour, width, isStrong(mark) ? Qt::SolidLine : Qt::DashLine,
                                     Qt::FlatCap));
                if (!spoken.isNull()) painter_.drawLine(spoken);
            } else {
                paintAmongMany(spoken, width, colour, arm.chance);
            }
            // In one colour, such lines along an edge would look like messages.
            if (dropped.length() < 1 || (layer_.isPlain && arm.trimmedEnding)) continue;
            painter_.setPen(
                QPen(layer_.isPlain ? colour : toned(palette_.error, place), 1.5, Qt::DotLine));
            painter_.drawLine(dropped);
        }
    }

    /// Many segments join into a grid. So the likelier answer gets an arrow, and the rare long
    /// jumps must not drown it.
    void paintAmongMany(QLineF way, double width, const QColor& own, float chance) {
        constexpr double head = 5, gap = 4;
        if (way.isNull()) return;
        QColor colour = layer_.isPlain ? own : mix(own, palette_.ink, 0.22);
        const bool hasArrow = chance >= 0.5F && way.length() > 2 * head + gap;
        colour.setAlphaF(chance >= 0.5F ? 1 : 0.07F + 0.6F * chance);
        painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::FlatCap));
        if (hasArrow) way.setLength(way.length() - gap - head);
        painter_.drawLine(way);
        if (!hasArrow) return;
        const QPointF on = (way.p2() - way.p1()) * head / way.length();
        paintArrowhead(painter_, way.p2() + on, on, 0.7, colour);
    }

    void paintEnding(const Place& place, QPointF at, NodeId node, double mass) {
        if (isSmall_ && !layer_.isPlain && BoardScene::isOpen(*layer_.board, node)) {
            paintGlyph(painter_, Glyph::Disc, at, 6, palette_.canvas);
            paintGlyph(painter_, Glyph::Plus, at, 6, toned(palette_.ink, place));
            return;
        }
        paintVerdict(place, at, *layer_.board->endingAt(node), mass);
    }

    void paintVerdict(const Place& place, QPointF at, Verdict verdict, double mass) {
        const QColor colour =
            layer_.isPlain ? QColor(layer_.colourOf(place)) : scene_.endingColour(verdict);
        paintGlyph(painter_, BoardScene::endingGlyph(verdict), at,
                   3 + (isSmall_ ? 6 : 2) * weightOf(mass), toned(colour, place));
    }

    void paintPoint(const Place& place) {
        const Board::Mark& mark = marks_[place.mark];
        const QPointF at = pointOf(place, mark.at);
        if (mark.isEnding()) {
            paintEnding(place, at, mark.node, mark.mass);
            return;
        }
        // A split's endings are as strong as it is, whichever of their images they are.
        for (const Board::Arm& arm : mark.arms) {
            if (isSmall_ && arm.node != none && layer_.board->endingAt(arm.node) && !layer_.isPlain)
                paintEnding(place, pointOf(place, arm.landed), arm.node, mark.mass * arm.chance);
            if (arm.trimmedEnding)
                paintVerdict(place, pointOf(place, arm.spoken), *arm.trimmedEnding,
                             mark.mass * arm.chance);
        }
        const QColor own = layer_.colourOf(place);
        const bool isInked =
            isSmall_ && !layer_.isPlain && scene_.colouring == BoardColouring::Speaker;
        const double radius = 2.3 + 1.7 * weightOf(mark.mass);
        paintGlyph(painter_, Glyph::Disc, at, radius, toned(isInked ? palette_.ink : own, place));
        if (layer_.isPlain || (isFaint(place) && !mark.isOnCycle)) return;
        // Among hundreds of places, rings would hide the rest.
        if (mark.isOnCycle && (isSmall_ || sizeOf(places_) < mostSegments / 2))
            paintGlyph(painter_, Glyph::Ring, at, radius + 2, toned(palette_.cycle, place));
        if (isSmall_ && mark.movesOnlySuspicion())
            paintGlyph(painter_, Glyph::DottedRing, at, radius + 6.5, toned(palette_.muted, place));
    }

    void paintField() {
        const QRectF area = look_.frame.withOverhang();
        const double fineness = look_.resolution;
        QImage image = filledImage((area.size() * fineness).toSize(), Qt::transparent);
        const double spacing = look_.frame.square.width() / std::sqrt(sizeOf(places_));
        const DotStamp dot(fineness * std::clamp(0.5 * spacing, 1.05, 2.4), false),
            round(fineness * 3.2, false), square(fineness * 2.8, true);
        for (const bool endings : {false, true}) {
            for (const Place& place : places_) {
                const Board::Mark& mark = marks_[place.mark];
                if (mark.isEnding() != endings) continue;
                const DotStamp& stamp =
                    !endings
                        ? dot
                        : (layer_.board->endingAt(mark.node) == Verdict::Worse ? square : round);
                const QRgb colour = layer_.colourOf(place);
                stamp.press(image, (pointOf(place, mark.at) - area.topLeft()) * fineness,
                            isFaint(place) || !mark.isUsed ? toned(colour, place).rgb() : colour);
            }
        }
        paintImage(painter_, area, image);
    }

    QPainter& painter_;
    const BoardScene& scene_;
    const Colors& palette_;
    const BoardScene::Layer& layer_;
    const std::vector<Board::Mark>& marks_;
    const BoardLook& look_;
    bool isSmall_;
    /// From the bottom up.
    std::vector<Place> places_;
    float heaviest_ = 1e-30F;
};

void paintHalos(QPainter& painter, const BoardScene& scene, const BoardLook& look) {
    const BoardScene::Layer& layer = scene.own();
    for (const auto& [index, part] : scene.halos) {
        const Board::Mark& mark = layer.board->marks()[index];
        std::vector<Spot> done;
        for (const MirrorImage image : allMirrorImages) {
            const Spot spot = image.of(mark.at);
            if (layer.isFaint(mark, image) || !look.keeps(layer, mark, image) ||
                std::ranges::count(done, spot) > 0)
                continue;
            done.push_back(spot);
            painter.setOpacity(0.3 + 0.7 * std::sqrt(part));
            paintGlyph(painter, Glyph::Halo, look.frame.map(spot), 5 + 10 * std::sqrt(part),
                       scene.palette.heat(0.5));
        }
    }
}

}  // namespace

void paintBoard(QPainter& painter, const BoardScene& scene, const BoardLook& look) {
    paintClipped(painter, look.frame.withSignsOnTheEdge(), [&] {
        painter.setRenderHint(QPainter::Antialiasing);
        for (const BoardScene::Layer& layer : scene.layers) {
            // A field on top of another lets that show through.
            painter.setOpacity(&layer != scene.layers.data() && !layer.isSmall ? 0.7 : 1);
            LayerPainter(painter, scene, layer, look).paint();
        }
        paintHalos(painter, scene, look);
        painter.setOpacity(1);
        paintLap(painter, scene.lap, look.frame, scene.palette);
        if (scene.sheet) paintMovesOf(painter, *scene.sheet, look.frame, scene.palette);
    });
}

bool isQuickToPaint(const BoardScene& scene) {
    return std::ranges::all_of(
        scene.layers, [](const BoardScene::Layer& layer) { return sizeOf(layer.order) <= 120; });
}

}  // namespace splitgame::app

#include "views/graph/scene.h"

#include <cmath>

#include "base/text.h"
#include "protocol/editing.h"
#include "support/size.h"
#include "widgets/shapes.h"

namespace splitgame::app {
namespace {

using Kind = Diagram::Kind;

constexpr double dotsBelow = 0.2;
constexpr double textAbove = 0.4;
constexpr double unusedOpacity = 0.7;
/// With more links than this, they recede unless they touch the selection.
constexpr int manyLinks = 10;

/// The curve with its ends moved, and the points between in proportion.
QPainterPath pathOf(const Curve& curve, QPointF startShift = {}, QPointF endShift = {}) {
    const auto point = [&](int index) {
        const int node = (index + 1) / 3, last = sizeOf(curve) / 3;
        return QPointF(curve[index].x, curve[index].y) + startShift +
               (endShift - startShift) * node / last;
    };
    QPainterPath path(point(0));
    for (int index = 1; index < sizeOf(curve); index += 3) {
        if (curve[index] == curve[index - 1]) {
            path.lineTo(point(index + 2));
        } else {
            path.cubicTo(point(index), point(index + 1), point(index + 2));
        }
    }
    return path;
}

class ScenePainter {
public:
    ScenePainter(QPainter& painter, const Scene& scene, const SceneLook& look)
        : painter_(painter),
          scene_(scene),
          items_(scene.diagram.items),
          look_(look),
          palette_(look.palette),
          linksRecede_(std::ranges::count(scene.diagram.edges, true, &Diagram::Edge::isLink) >
                       manyLinks),
          isOnLine_(items_.size()) {
        for (int item = look.selected; item != none; item = items_[item].parent)
            isOnLine_[item] = true;
        for (int item = 0; item < sizeOf(items_); ++item) isWork_.push_back(isWorkedOn(item));
    }

    void paint() {
        const bool isRough = look_.zoom < dotsBelow && items_.size() > 300;
        painter_.setRenderHint(QPainter::Antialiasing, !isRough);
        paintLights();
        for (const bool links : {true, false}) {
            for (int edge = 0; edge < sizeOf(scene_.paths); ++edge) {
                if (scene_.diagram.edges[edge].isLink == links) paintEdge(edge, isRough);
            }
        }
        for (int item = 0; item < sizeOf(items_); ++item) {
            if (isVisible(toRect(items_[item].extent()).translated(offsetOf(item))))
                paintItem(item);
        }
        painter_.setOpacity(1);
    }

private:
    /// What lies along and below the selected line is drawn strongly, whether it pays yet or not.
    bool isWorkedOn(int index) const {
        const Diagram::Item& item = items_[index];
        if (isOnLine_[index]) return true;
        if (item.parent == none || !isWork_[item.parent]) return false;
        if (item.kind != Kind::Variation) return true;
        if (item.parent == look_.selected) return item.step.split == look_.nextSplit;
        return !isOnLine_[item.parent] &&
               item.step.split == leadingSplit(*scene_.analysis, item.node);
    }
    QPointF offsetOf(int item) const {
        return look_.offsets.empty() ? QPointF() : look_.offsets[item];
    }
    bool isVisible(const QRectF& box) const {
        return look_.visible.isNull() || look_.visible.intersects(box.adjusted(-9, -9, 9, 9));
    }
    bool isLit(int item) const {
        return isOnLine_[item] || item == look_.hovered ||
               (look_.hovered != none && items_[look_.hovered].home == item);
    }

    void paintLights() {
        const double most = look_.lights.empty() ? 0 : std::ranges::max(look_.lights);
        for (int index = 0; index < sizeOf(items_) && most > 0; ++index) {
            const Diagram::Item& item = items_[index];
            if (!item.isPosition() || item.isJoined || item.node == none ||
                look_.lights[item.node] <= 0)
                continue;
            const double strength = std::sqrt(look_.lights[item.node] / most),
                         reach = 2 + 4 * strength;
            paintBox(
                painter_,
                toRect(item.box).translated(offsetOf(index)).adjusted(-reach, -reach, reach, reach),
                Qt::NoPen, mix(palette_.canvas, palette_.heat(0.5), 0.15 + 0.5 * strength),
                5 + reach);
        }
    }

    void paintEdge(int index, bool isRough) {
        const Diagram::Edge& edge = scene_.diagram.edges[index];
        const QPainterPath path = look_.offsets.empty()
                                      ? scene_.paths[index]
                                      : pathOf(edge.curve, offsetOf(edge.from), offsetOf(edge.to));
        const bool recedes = edge.isLink && linksRecede_ && !isLit(edge.from);
        if (!isVisible(path.controlPointRect()) || (isRough && recedes)) return;
        QColor color = look_.tints.empty() ? palette_.player(edge.speaker) : palette_.muted;
        if (edge.closesCycle) color = palette_.cycle;
        const bool isOnLine = !edge.isLink && (isOnLine_[edge.to] ||
                                               (isWork_[edge.to] && edge.from == look_.selected &&
                                                items_[edge.to].kind == Kind::Variation));
        if (recedes || (!edge.isUsed && !isOnLine && !isWork_[edge.to]))
            color = mix(palette_.canvas, color, recedes ? 0.38 : 0.45);
        painter_.setBrush(Qt::NoBrush);
        if (isRough) {
            painter_.setPen(QPen(color, 0));
            painter_.drawLine(QPointF(path.elementAt(0)), path.currentPosition());
            return;
        }
        const double width = 1.1 + 1.6 * std::sqrt(std::min(1.0, edge.flow)) + (isOnLine ? 1 : 0);
        if (isOnLine) {
            painter_.setPen(
                QPen(mix(palette_.canvas, color, 0.2), width + 6, Qt::SolidLine, Qt::FlatCap));
            painter_.drawPath(path);
        }
        const Qt::PenStyle onScreen = edge.closesCycle && !recedes
                                          ? (palette_.isPrint ? Qt::DotLine : Qt::DashLine)
                                          : Qt::SolidLine;
        const Qt::PenStyle pattern = !edge.closesCycle && (palette_.isPrint || edge.speaker == none)
                                         ? printPattern(edge.speaker)
                                         : onScreen;
        // A hairline is drawn many times faster than a stroke.
        const bool isHairline =
            (recedes && !palette_.isPrint) || (width * look_.zoom < 1 && items_.size() > 300);
        painter_.setPen(QPen(color, isHairline ? 0 : width, pattern, Qt::FlatCap));
        painter_.drawPath(path);
        if (!edge.isLink) return;
        const Point last = edge.curve.back(),
                    before = edge.curve.end()[edge.curve.end()[-2] == last ? -3 : -2];
        const QLineF way(0, 0, last.x - before.x, last.y - before.y);
        paintArrowhead(painter_, path.currentPosition(), 8 * way.unitVector().p2(), 0.5, color);
    }

    void paintItem(int index) {
        const Diagram::Item& item = items_[index];
        const QRectF box = toRect(item.box).translated(offsetOf(index));
        const QColor tint = look_.tints.empty() ? QColor() : look_.tints[index];
        if (look_.zoom < dotsBelow) {
            if (item.isPosition() && !item.isJoined) paintDot(index, box.center(), tint);
            return;
        }
        painter_.setOpacity(item.isUsed || isLit(index) || isWork_[index] ? 1 : unusedOpacity);
        if (item.isJoined) {
            paintPort(index, box);
            return;
        }
        item.isChip() ? paintChip(item, box) : paintPosition(index, box, tint);
        if (look_.zoom <= textAbove) return;
        if (!item.isChip()) paintCaptions(item, box);
        paintMarks(item, box);
    }

    void paintPosition(int index, const QRectF& box, const QColor& tint) {
        const Diagram::Item& item = items_[index];
        QPen outline(item.isOnCycle ? palette_.cycle : mix(palette_.line, palette_.faint, 0.4),
                     item.isOnCycle ? 1.3 : 1);
        if (item.kind == Kind::Stub)
            paintBox(painter_, box.translated(3, 3), outline, palette_.panel, 5);
        if (item.kind == Kind::Reference)
            outline = QPen(item.isOnCycle ? palette_.cycle : palette_.faint, 1, Qt::DashLine);
        if (isLit(index) && !isOnLine_[index]) outline = QPen(palette_.focus, 1.6);
        if (item.isGhost) outline = QPen(palette_.focus, 1.6, Qt::DashLine);
        if (index == look_.selected) outline = QPen(palette_.ink, 2.4);
        const double opacity = painter_.opacity();
        if (item.kind == Kind::Reference && !isLit(index)) painter_.setOpacity(0.7 * opacity);
        paintCard(painter_, box, scene_.faces[index], palette_,
                  {outline, tint, scene_.diagram.isCompact ? 11.0 : 12.0, look_.zoom > textAbove});
        painter_.setOpacity(opacity);
    }

    void paintPort(int index, const QRectF& box) {
        const Diagram::Item& item = items_[index];
        const QPen outline(index == look_.selected ? palette_.ink : palette_.focus, 1.2);
        if (index == look_.hovered || index == look_.selected)
            paintBox(painter_, box, outline, palette_.panel, 4);
        if (look_.zoom > textAbove) paintChance(item, box.adjusted(0, 0, 0, -1));
    }

    void paintChance(const Diagram::Item& item, const QRectF& box) {
        const bool isSpoken = item.isPosition() && item.parent != none && look_.tints.empty();
        painter_.setFont(uiFont(11, QFont::DemiBold));
        painter_.setPen(palette_.player(isSpoken ? items_[item.parent].speaker : none));
        paintFitted(painter_, box, qs(item.chance));
    }

    void paintDot(int index, QPointF centre, const QColor& tint) {
        const Diagram::Item& item = items_[index];
        const QColor plain = item.isOnCycle
                                 ? palette_.cycle
                                 : (item.kind == Kind::Leaf ? palette_.good : palette_.muted);
        const bool isSelected = index == look_.selected;
        painter_.setPen(QPen(isSelected ? palette_.ink : (tint.isValid() ? tint : plain),
                             std::max(36.0, (isSelected ? 7 : 3) / look_.zoom), Qt::SolidLine,
                             items_.size() > 300 ? Qt::SquareCap : Qt::RoundCap));
        painter_.drawPoint(centre);
    }

    void paintChip(const Diagram::Item& item, const QRectF& box) {
        const bool isGivenUp = item.kind == Kind::GivenUp;
        const QPen dashed(isGivenUp ? palette_.error : palette_.muted, 1, Qt::DashLine);
        paintBox(painter_, box, isGivenUp || item.isBrief ? dashed : palette_.line, palette_.panel,
                 10);
        if (look_.zoom <= textAbove) return;
        painter_.setFont(uiFont(11, QFont::Medium));
        painter_.setPen(isGivenUp ? palette_.error : palette_.player(item.speaker));
        QRectF line(box.left() + 3, box.top() + 3, box.width() - 6, Diagram::captionHeight);
        for (const std::string& caption : item.captions) {
            paintFitted(painter_, line, qs(caption));
            line.translate(0, line.height());
            painter_.setPen(palette_.ink);
        }
    }

    void paintCaptions(const Diagram::Item& item, const QRectF& box) {
        const QRectF extent =
            toRect(item.extent()).translated(box.topLeft() - toRect(item.box).topLeft());
        const double overhang =
            std::min(box.left() - extent.left(), extent.right() - box.right()) + 4;
        for (int line = 0; line < sizeOf(item.captions); ++line) {
            const bool returns = item.returns && line == 0;
            painter_.setFont(
                uiFont(11, item.kind == Kind::Leaf || returns ? QFont::DemiBold : QFont::Normal));
            painter_.setPen(item.kind == Kind::Leaf ? palette_.good
                                                    : (returns ? palette_.cycle : palette_.muted));
            paintFitted(painter_,
                        {box.left() - overhang, box.bottom() + 3 + line * Diagram::captionHeight,
                         box.width() + 2 * overhang, Diagram::captionHeight},
                        qs(item.captions[line]));
        }
        painter_.setFont(uiFont(11));
        painter_.setPen(palette_.muted);
        if (!item.badge.empty()) {
            paintFitted(
                painter_,
                QRectF(box.topRight() + QPointF(5, 0), QPointF(extent.right() + 4, box.bottom())),
                qs(item.badge), Qt::AlignLeft);
        }
    }

    void paintMarks(const Diagram::Item& item, const QRectF& box) {
        if (item.hasAxes) paintAxes(painter_, box, item.position.players(), palette_);
        const double width = std::max(box.width(), Diagram::widthOf(item.chance)) + 12;
        if (!item.chance.empty())
            paintChance(item, {box.center().x() - width / 2 + item.chanceShift,
                               box.top() - Diagram::labelHeight, width, Diagram::labelHeight - 1});
        // In print, a note cannot be opened.
        const bool isInPrint = scene_.diagram.isCompact;
        // In black and white, the patterns of their lines tell two speakers apart.
        if (isInPrint && palette_.isPrint && item.position.players() == 2) return;
        if (item.hasNote && !isInPrint) {
            const QRectF sheet(box.right() - 7, box.top() - 5, 11, 12);
            paintBox(painter_, sheet, palette_.gold, palette_.notice, 2);
            for (const double y : {4.0, 8.0})
                painter_.drawLine(sheet.topLeft() + QPointF(3, y), sheet.topLeft() + QPointF(8, y));
        }
        if (item.kind != Kind::Card || item.speaker == none) return;
        // The speaker's initial, so that colour is not the only cue.
        // No text of a figure is under 11 lengths.
        const double letter = isInPrint ? 11 : 9, side = letter + 3;
        const QRectF disc(box.center().x() - side / 2, box.bottom() - 4, side, side);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(palette_.player(item.speaker));
        painter_.drawEllipse(disc);
        painter_.setPen(palette_.panel);
        painter_.setFont(uiFont(letter, QFont::Bold));
        paintFitted(painter_, disc, qs(playerName(item.speaker)).left(1));
    }

    QPainter& painter_;
    const Scene& scene_;
    const std::vector<Diagram::Item>& items_;
    const SceneLook& look_;
    const Colors& palette_;
    bool linksRecede_;
    std::vector<bool> isOnLine_;
    std::vector<bool> isWork_;
};

}  // namespace

Scene::Scene(const AnalysisPtr& of, const DiagramSpec& spec, const std::stop_token& stop)
    : Scene(of, makeDiagram(*of, spec, stop)) {}

Scene::Scene(AnalysisPtr of, Diagram made) : analysis(std::move(of)), diagram(std::move(made)) {
    for (const Diagram::Item& item : diagram.items) {
        faces.push_back(item.isChip() ? CardFace() : CardFace(item.position, diagram.unit));
        for (int cell = 0; diagram.isCompact && cell < sizeOf(item.cells); ++cell)
            faces.back().cells[cell] = qs(item.cells[cell]);
    }
    for (const Diagram::Edge& edge : diagram.edges) paths.push_back(pathOf(edge.curve));
}

int Scene::itemAt(QPointF point) const {
    const auto found = std::ranges::find_if(diagram.items, [&](const Diagram::Item& item) {
        return toRect(item.box).adjusted(-3, -3, 3, 3).contains(point);
    });
    return found == diagram.items.end() ? none : static_cast<int>(found - diagram.items.begin());
}

Qt::PenStyle printPattern(int speaker) {
    constexpr std::array patterns{Qt::SolidLine, Qt::DashLine, Qt::DashDotLine, Qt::DashDotDotLine};
    return speaker == none ? Qt::DotLine : patterns[speaker % patterns.size()];
}

void paintScene(QPainter& painter, const Scene& scene, const SceneLook& look) {
    ScenePainter(painter, scene, look).paint();
}

}  // namespace splitgame::app

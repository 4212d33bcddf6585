#include <cmath>
#include <map>

#include "base/text.h"
#include "modes/searching/picture/picture.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

constexpr int massSteps = 160;

/// How often play finds some player at each pair of masses, in steps of the position's largest.
std::map<std::pair<long, long>, double> visitsOf(const Analysis& analysis) {
    std::map<std::pair<long, long>, double> visits;
    for (const NodeId node : analysis.components().nodes()) {
        const std::vector<double> entries = analysis.graph().position(node).portions();
        const double scale = massSteps / std::ranges::max(entries);
        for (int own = 0; own < sizeOf(entries); own += 2) {
            const long zero = std::lround(entries[own] * scale),
                       one = std::lround(entries[own + 1] * scale);
            // Flipping the bit makes no other position.
            visits[{zero, one}] += analysis.flow(node);
            visits[{one, zero}] += analysis.flow(node);
        }
    }
    return visits;
}

}  // namespace

void paintLevels(const Strokes& strokes, const QRectF& area, const Frame& frame,
                 const LevelsFrame& levels) {
    constexpr double columnWidth = 250, gap = 40, margin = 44;
    const Colors& palette = strokes.palette;
    const double side =
        std::min(area.width() - columnWidth - gap - margin, area.height() - margin - 20);
    const PlotBox plot{
        {area.center().x() - (side + gap + columnWidth - margin) / 2, area.top() + 20, side, side},
        {0, 0, 1, 1}};
    QPainter& painter = strokes.painter;
    painter.fillRect(plot.box, palette.panel);
    painter.setPen(levels.levels.empty() ? palette.line : mix(palette.panel, palette.focus, 0.55));
    for (const double level : levels.levels.empty() ? std::vector{0.0, 1.0} : levels.levels) {
        painter.drawLine(plot.map(level, 0), plot.map(level, 1));
        painter.drawLine(plot.map(0, level), plot.map(1, level));
    }
    const auto visits = visitsOf(*frame.analysis);
    double most = 0;
    for (const auto& [place, flow] : visits) most = std::max(most, flow);
    QColor ink = palette.good;
    ink.setAlphaF(0.6F);
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    for (const auto& [place, flow] : visits) {
        const double radius = 0.8 + 13 * std::pow(flow / most, 0.35);
        painter.drawEllipse(plot.map(static_cast<double>(place.first) / massSteps,
                                     static_cast<double>(place.second) / massSteps),
                            radius, radius);
    }
    paintAxisTitles(strokes, plot.box,
                    "A player's mass on bit 0, from nothing to the position's largest",
                    "The same on bit 1", palette.muted);

    const QRectF column(plot.box.right() + gap, plot.box.top(), columnWidth, 0);
    strokes.heading(column, "Where the players stand");
    const double below =
        strokes.paragraph(column.translated(0, 24),
                          "Each dot is a state that a player is in during the best protocol so "
                          "far, and is larger where that is more frequent.\n\n"
                          "On the diagonal, they have not said which bit they would hold. On the "
                          "bottom or the left edge, they have voted. "
                          "In the corner between these, they have dropped out.",
                          palette.ink);
    strokes.paragraph(
        {column.left(), below + 16, columnWidth, 0},
        "The protocol has " + qs(countText(frame.analysis->summary().positions, "position")) + ".",
        palette.muted);
}

}  // namespace splitgame::app

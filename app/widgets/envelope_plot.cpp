#include "widgets/envelope_plot.h"

#include "base/text.h"

namespace splitgame::app {

Plot EnvelopePlot::plot() const {
    Plot made{.xTitle = xTitle,
              .yTitle = yTitle,
              .series = {{valueName, Plot::Plain, Plot::Line, value}}};
    if (!envelope.isEmpty())
        made.series += Plot::Series{envelopeName, Plot::Good, Plot::Line, envelope};
    if (chord.isEmpty() || chord[0].x() == chord[1].x()) {
        made.series += Plot::Series{{}, Plot::Gold, Plot::Dots, {position}};
        return made;
    }
    const auto chordAt = [this](double x) {
        return std::lerp(chord[0].y(), chord[1].y(),
                         (x - chord[0].x()) / (chord[1].x() - chord[0].x()));
    };
    const QPointF earned(position.x(), chordAt(position.x()));
    made.series += {{"the message's chord", Plot::Gold, Plot::LineAndDots, chord},
                    {{}, Plot::Gold, Plot::Line, {position, earned}},
                    {{}, Plot::Plain, Plot::Dots, {position}},
                    {{}, Plot::Gold, Plot::Dots, {earned}}};

    double gap = std::abs(earned.y() - position.y());
    for (const QPointF point : envelope) {
        if (point.x() == position.x()) gap = std::max(gap, point.y() - position.y());
    }
    if (gap < 1e-12 || gap > 0.05 * QPolygonF(value + envelope + chord).boundingRect().height())
        return made;
    // Beyond its ends the value falls away from the chord, and would set the scale again.
    const auto [first, last] = std::minmax({chord[0].x(), chord[1].x()});
    const double margin = (last - first) / 4;
    made.yTitle += ", less the chord";
    for (Plot::Series& series : made.series) {
        series.points.removeIf([margin, low = first, high = last](QPointF point) {
            return point.x() < low - margin || point.x() > high + margin;
        });
        for (QPointF& point : series.points) point.ry() -= chordAt(point.x());
    }
    return made;
}

EnvelopePlot envelopeOf(const SliceProfile& profile, int speaker) {
    EnvelopePlot made{.xTitle = QString("Eve's belief that %1 holds a %2")
                                    .arg(qs(playerName(speaker)))
                                    .arg(profile.bit),
                      .yTitle = "Chance to win along the split",
                      .valueName = "stopping",
                      .envelopeName = "best known, estimated",
                      .chord = {{profile.ends[0].belief, profile.wins[0]},
                                {profile.ends[1].belief, profile.wins[1]}},
                      .position = {profile.position.belief, profile.position.stopping}};
    if (made.chord[0].x() > made.chord[1].x()) std::swap(made.chord[0], made.chord[1]);
    for (const SliceProfile::Sample& sample : profile.samples) {
        made.value += QPointF(sample.belief, sample.stopping);
        if (profile.hasHints) made.envelope += QPointF(sample.belief, sample.bestKnown);
    }
    return made;
}

}  // namespace splitgame::app

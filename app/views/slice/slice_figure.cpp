#include "views/slice/slice_figure.h"

#include "base/text.h"
#include "views/slice/slice_painter.h"
#include "widgets/envelope_plot.h"
#include "widgets/plot_painter.h"

namespace splitgame::app {

Figure sliceFigure(const AnalysisPtr& analysis, const std::optional<SliceSight>& sight,
                   const FigureOptions& options, const std::stop_token& stop) {
    constexpr double leastForChartBeside = 680, chartHeight = 190, gap = 8,
                     margin = GraphPages::margin;
    const double width = options.width.value_or(160) * pointsPerMillimetre / leastPointsPerLength;
    const AnalysisPtr shown = protocolFor(analysis, options, stop);
    const SliceSight seen = sightInFigure(sight, analysis, shown, options);
    const SlicePicture picture = SlicePicture::of(seen, *shown, stop);

    const QString caption = options.hasKey ? qs(layerText(seen.layer) + " " + sliceKey()) : "";
    QRectF below = QFontMetricsF(uiFont(11))
                       .boundingRect({margin, 0, width - 2 * gap, 0}, Qt::TextWordWrap, caption);
    const double room = heightBelowHeading(*shown, options, width) - below.height() - gap - margin,
                 chartBelow = seen.split ? chartHeight + gap : 0;
    const bool isBeside =
        seen.split && (width >= leastForChartBeside || room - chartBelow < 0.56 * width);
    const double side = sideWithin(isBeside ? 0.56 * width : std::min(width, 640.0),
                                   room - (isBeside ? 0 : chartBelow) + 22);
    const QRectF area(0, 0, side, side - 22);
    QRectF chart;
    Plot plot;
    if (seen.split) {
        plot = envelopeOf({seen.slice, *seen.split, *shown, seen.layer != SliceLayer::Stopping},
                          seen.slice.speaker())
                   .plot();
        chart = isBeside ? QRectF(side + gap, gap, width - side - gap - margin,
                                  std::min(area.height() - 2 * gap, 300.0))
                         : QRectF(margin, area.bottom() + gap, side - 2 * margin, chartHeight);
    }
    below.moveTop(std::max(area.bottom(), chart.bottom()) + gap);

    const auto paint = [=, palette = paletteFor(options)](QPainter& painter) {
        const Strokes strokes{painter, palette};
        picture.paint(strokes, SlicePicture::squareIn(area));
        strokes.paragraph(below.adjusted(0, 0, gap, 0), caption, palette.muted, 11);
        painter.translate(chart.topLeft());
        if (!chart.isEmpty())
            paintPlot(painter, {plot, Axes::fitting(plot), chart.size()}, palette);
    };
    return {shown, options, width, leastPointsPerLength, {{below.bottom() + margin, paint}}};
}

}  // namespace splitgame::app

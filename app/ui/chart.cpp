#include "ui/chart.h"

#include <QAreaSeries>
#include <QBuffer>
#include <QChartView>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QMenu>
#include <QMessageBox>
#include <QRegularExpression>
#include <QToolTip>
#include <QValueAxis>
#include <cmath>

#include "support/files.h"
#include "ui/save_dialog.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace splitgame::app {
namespace {

QColor inkColor(Plot::Ink ink) {
    const Colors& c = colors();
    return std::array{c.good, c.muted, c.gold, c.cycle, c.faint}[ink];
}

/// 1, 2 or 5 times a power of ten.
double tickStep(double range, double ticks) {
    const double rough = range / std::max(2.0, ticks),
                 power = std::pow(10, std::floor(std::log10(rough)));
    return power * (rough > 5 * power ? 10 : (rough > 2 * power ? 5 : (rough > power ? 2 : 1)));
}

}  // namespace

QString Plot::csv() const {
    QString text = "series,x,y\n";
    for (const Series& line : series) {
        for (const QPointF& point : line.points + line.lower) {
            text += QString("\"%1\",%2,%3\n")
                        .arg(line.name, QString::number(point.x(), 'g', 15),
                             QString::number(point.y(), 'g', 15));
        }
    }
    return text;
}

/// Qt Charts draws the series. The labels are drawn here, since it cuts them off in a small chart.
class Chart::View : public QChartView {
public:
    explicit View(const Plot& plot) : plot_(plot), x_(new QValueAxis), y_(new QValueAxis) {
        setFrameShape(QFrame::NoFrame);
        setRenderHint(QPainter::Antialiasing);
        setRubberBand(QChartView::RectangleRubberBand);
        setViewportUpdateMode(QGraphicsView::FullViewportUpdate);
        setContextMenuPolicy(Qt::NoContextMenu);
        setFocusPolicy(Qt::NoFocus);
        chart()->legend()->hide();
        chart()->setBackgroundVisible(false);
        chart()->layout()->setContentsMargins(0, 0, 0, 0);
        chart()->addAxis(x_, Qt::AlignBottom);
        chart()->addAxis(y_, Qt::AlignLeft);
        x_->hide();
        y_->hide();
    }

    void refresh() {
        for (qsizetype index = lines_.size(); index < plot_.series.size(); ++index) addSeries();
        for (qsizetype index = 0; index < lines_.size(); ++index) {
            fill(lines_[index], index < plot_.series.size() ? plot_.series[index] : Plot::Series());
        }
        if (!zoomed_) resetZoom();
        viewport()->update();
    }

    void resetZoom() {
        zoomed_ = false;
        QPolygonF all;
        for (const Plot::Series& series : plot_.series)
            all += placed(series, series.points) + placed(series, series.lower);
        isEmpty_ = all.isEmpty();
        if (isEmpty_) all = {{0, plot_.levels.isEmpty() ? 0 : alongY(plot_.levels[0].value)}};
        for (const Plot::Level& level : plot_.levels)
            all.push_back({all[0].x(), alongY(level.value)});
        QRectF box = all.boundingRect();
        box.setWidth(std::max(box.width(), plot_.leastWidth));
        if (box.width() == 0) box.setWidth(1);
        if (box.height() < 1e-9) box.adjust(0, -1e-3, 0, 1e-3);
        if (plot_.logarithmicY)
            box.setCoords(box.left(), std::floor(box.top()), box.right(), std::ceil(box.bottom()));
        const auto [low, high] = plot_.yRange.value_or(
            std::pair(box.top() - 0.04 * box.height(), box.bottom() + 0.1 * box.height()));
        x_->setRange(box.left() - 0.02 * box.width(), box.right() + 0.02 * box.width());
        y_->setRange(low, high);
        placePlotArea();
    }

    void placePlotArea() {
        const double left =
            isEmpty_ ? 12
                     : QFontMetricsF(uiFont(px(11)))
                               .horizontalAdvance(yLabel(plot_.logarithmicY ? -10 : y_->max())) +
                           12;
        chart()->setPlotArea(QRectF(left, px(22), std::max(10.0, width() - left - px(20)),
                                    std::max(10, height() - px(54))));
        viewport()->update();
    }

    struct Label {
        QString text;
        QRectF box;
        /// Of its level's line.
        double y = 0;
    };
    QList<Label> levelLabels() const {
        const QRectF area = chart()->plotArea();
        const QFontMetricsF metrics(uiFont(px(11)));
        QList<Label> labels;
        for (const Plot::Level& level : plot_.levels) {
            Label label{level.name, {}, pixelOf(0, alongY(level.value)).y()};
            if (label.y < area.top() || label.y > area.bottom()) continue;
            // Where the whole name has no room, its first part may; the rest is in the tooltip.
            for (const QString& text : {level.name, level.name.section(',', 0, 0)}) {
                if (!label.box.isEmpty()) break;
                label.text = text;
                label.box = placeForLabel(QSizeF(metrics.horizontalAdvance(text) + 8, px(13)),
                                          label.y, labels);
            }
            if (label.box.isEmpty()) label.text.clear();
            labels += label;
        }
        return labels;
    }

protected:
    void resizeEvent(QResizeEvent* event) override {
        QChartView::resizeEvent(event);
        placePlotArea();
    }

    void wheelEvent(QWheelEvent* event) override {
        // The wheel alone scrolls the panel.
        event->setAccepted(event->modifiers().testFlag(Qt::ControlModifier));
        if (!event->isAccepted()) return;
        const double factor = std::pow(0.998, event->angleDelta().y());
        const QRectF area = chart()->plotArea();
        const QPointF at = event->position();
        if (y_->max() - y_->min() < 1e-10 && factor < 1) return;
        chart()->zoomIn({at + (area.topLeft() - at) * factor, area.size() * factor});
        zoomed_ = true;
        placePlotArea();
    }

    void mouseReleaseEvent(QMouseEvent* event) override {
        if (event->button() != Qt::LeftButton) return;
        const double before = x_->max() - x_->min();
        QChartView::mouseReleaseEvent(event);
        zoomed_ = zoomed_ || before != x_->max() - x_->min();
        placePlotArea();
    }

    void mouseDoubleClickEvent(QMouseEvent* /*event*/) override { resetZoom(); }

    void mouseMoveEvent(QMouseEvent* event) override {
        QChartView::mouseMoveEvent(event);
        double nearest = 40;
        QString text;
        for (const Plot::Level& level : plot_.levels) {
            const double distance =
                std::abs(pixelOf(0, alongY(level.value)).y() - event->position().y());
            if (distance > 4) continue;
            nearest = distance + 4;
            text = level.name;
        }
        for (const Plot::Series& series : plot_.series) {
            for (const QPointF& point : series.points) {
                const double distance =
                    QLineF(pixelOf(alongX(point.x()), alongY(point.y())), event->position())
                        .length();
                if (distance >= nearest) continue;
                nearest = distance;
                text = QString("%1 %2\n%3 %4")
                           .arg(plot_.xTitle, QString::number(point.x(), 'g', 8), series.name,
                                QString::number(point.y(), 'g', 10));
            }
        }
        QToolTip::showText(event->globalPosition().toPoint(), plainTip(text), this);
    }

    void drawBackground(QPainter* painter, const QRectF& exposed) override {
        painter->fillRect(exposed, colors().panel);
        const QRectF area = chart()->plotArea();
        painter->setFont(uiFont(px(11)));
        const auto label = [&](QPointF at, Qt::Alignment alignment, const QString& text) {
            painter->setPen(colors().muted);
            painter->drawText(QRectF(at, QSizeF(0, 0)),
                              static_cast<int>(alignment) | Qt::TextDontClip, text);
        };
        painter->setPen(colors().line);
        painter->drawLine(area.bottomLeft(), area.bottomRight());
        if (isEmpty_) return;
        label({area.center().x(), area.bottom() + px(16)}, Qt::AlignHCenter | Qt::AlignTop,
              plot_.xTitle);
        const double step = yStep();
        for (auto tick = std::llround(std::ceil(y_->min() / step));
             static_cast<double>(tick) * step <= y_->max(); ++tick) {
            const double value = static_cast<double>(tick) * step, y = pixelOf(0, value).y();
            painter->setPen(mix(colors().panel, colors().line, 0.45));
            painter->drawLine(QLineF(area.left(), y, area.right(), y));
            label({area.left() - px(5), y}, Qt::AlignRight | Qt::AlignVCenter, yLabel(value));
        }
        const double range = x_->max() - x_->min();
        const double across = std::max(range > 1.01 || plot_.logarithmicX ? 1.0 : 0.0,
                                       tickStep(range, area.width() / px(70)));
        for (auto tick = std::llround(std::ceil(x_->min() / across));
             static_cast<double>(tick) * across <= x_->max(); ++tick) {
            const double value = static_cast<double>(tick) * across;
            label({pixelOf(value, 0).x(), area.bottom() + 2}, Qt::AlignHCenter | Qt::AlignTop,
                  QString::number(plot_.logarithmicX ? std::pow(10, value) : value, 'g', 8));
        }
    }

    void drawForeground(QPainter* painter, const QRectF& /*exposed*/) override {
        const QRectF area = chart()->plotArea();
        painter->setFont(uiFont(px(11)));
        for (const Label& label : levelLabels()) {
            painter->setPen(QPen(colors().faint, 1, Qt::DashLine));
            painter->drawLine(QLineF(area.left(), label.y, area.right(), label.y));
            painter->setPen(colors().muted);
            painter->drawText(label.box, Qt::AlignLeft | Qt::AlignVCenter, label.text);
        }
        if (isEmpty_) painter->setPen(colors().muted);
        if (isEmpty_)
            painter->drawText(area, Qt::AlignCenter | Qt::TextWordWrap, plot_.placeholder);
        drawLegend(*painter);
    }

private:
    struct Drawn {
        QLineSeries* line;
        QAreaSeries* band;
    };

    /// Beside a level's line, and clear of the curves and of the other labels. Empty if there is
    /// no such place.
    QRectF placeForLabel(QSizeF size, double y, const QList<Label>& taken) const {
        const QRectF area = chart()->plotArea();
        for (const double across : {1.0, 0.0, 0.5, 0.75, 0.25}) {
            for (const double top : {y + px(4), y - px(15)}) {
                const QRectF box({area.left() + across * (area.width() - size.width()), top}, size);
                const auto overlaps = [&](const Label& other) { return box.intersects(other.box); };
                if (box.bottom() <= area.bottom() && top >= area.top() - px(4) &&
                    std::ranges::none_of(taken, overlaps) && !isCrossed(box))
                    return box;
            }
        }
        return {};
    }

    bool isCrossed(const QRectF& box) const {
        for (const Plot::Level& level : plot_.levels) {
            const double y = pixelOf(0, alongY(level.value)).y();
            if (y > box.top() && y < box.bottom()) return true;
        }
        for (const Plot::Series& series : plot_.series) {
            std::optional<QPointF> before;
            for (const QPointF& point : placed(series, series.points)) {
                const QPointF here = pixelOf(point.x(), point.y());
                if (QRectF(before.value_or(here), here)
                        .normalized()
                        .adjusted(-2, -2, 2, 2)
                        .intersects(box))
                    return true;
                before = here;
            }
        }
        return false;
    }

    void addSeries() {
        const Drawn drawn{new QLineSeries,
                          new QAreaSeries(new QLineSeries(this), new QLineSeries(this))};
        for (QAbstractSeries* series :
             std::initializer_list<QAbstractSeries*>{drawn.band, drawn.line}) {
            chart()->addSeries(series);
            series->attachAxis(x_);
            series->attachAxis(y_);
        }
        lines_.push_back(drawn);
    }

    void fill(const Drawn& drawn, const Plot::Series& series) const {
        const QColor color = inkColor(series.ink);
        const bool isArea = series.form == Plot::Band || series.form == Plot::Bars;
        const QList<QPointF> points = placed(series, series.points);
        QList<QPointF> lower = placed(series, series.lower);
        if (series.form == Plot::Bars && !points.isEmpty())
            lower = {{points.front().x(), 0}, {points.back().x(), 0}};
        drawn.line->replace(isArea ? QList<QPointF>() : points);
        drawn.line->setPen(QPen(color, sizeFactor() * (series.ink == Plot::Faint ? 1.2 : 2),
                                series.form == Plot::Dots ? Qt::NoPen : Qt::SolidLine));
        drawn.line->setPointsVisible(series.form == Plot::Dots || series.form == Plot::LineAndDots);
        drawn.line->setMarkerSize(sizeFactor() * (series.form == Plot::Dots ? 4 : 2.5));
        drawn.band->upperSeries()->replace(isArea ? points : QList<QPointF>());
        drawn.band->lowerSeries()->replace(lower);
        drawn.band->setVisible(isArea && !points.isEmpty());
        drawn.band->setPen(Qt::NoPen);
        drawn.band->setBrush(
            QColor(color.red(), color.green(), color.blue(), series.form == Plot::Bars ? 220 : 56));
    }

    double alongX(double x) const { return plot_.logarithmicX ? std::log10(std::max(x, 1e-9)) : x; }
    double alongY(double y) const {
        return plot_.logarithmicY ? std::log10(std::max(y, 1e-15)) : y;
    }

    /// The points in the axes' units; bars become their outline.
    QList<QPointF> placed(const Plot::Series& series, const QList<QPointF>& points) const {
        const double half = points.size() < 50 ? 0.4 : 0.5;
        QList<QPointF> result;
        for (const QPointF& point : points) {
            const double x = alongX(point.x());
            result += series.form == Plot::Bars ? QList<QPointF>{{x - half, 0},
                                                                 {x - half, point.y()},
                                                                 {x + half, point.y()},
                                                                 {x + half, 0}}
                                                : QList<QPointF>{{x, alongY(point.y())}};
        }
        return result;
    }

    QPointF pixelOf(double x, double y) const {
        const QRectF area = chart()->plotArea();
        return {area.left() + area.width() * (x - x_->min()) / (x_->max() - x_->min()),
                area.bottom() - area.height() * (y - y_->min()) / (y_->max() - y_->min())};
    }

    double yStep() const {
        const double range = y_->max() - y_->min();
        const double step = tickStep(range, (plainRect(this).height() - 50) / 28);
        return plot_.logarithmicY && range > 1 ? std::max(1.0, step) : step;
    }
    QString yLabel(double value) const {
        if (plot_.logarithmicY)
            return qs(smallNumberText(std::pow(10, value)))
                .remove(QRegularExpression("^1(\\.0)?·"));
        return QString::number(
            value, 'f', std::clamp(static_cast<int>(-std::floor(std::log10(yStep()))), 0, 12));
    }

    void drawLegend(QPainter& painter) const {
        double x = 2;
        const auto write = [&](const QString& text, const QColor& color) {
            const double length = QFontMetricsF(painter.font()).horizontalAdvance(text);
            painter.setPen(color);
            if (x + length < width() - px(26)) painter.drawText(QPointF(x, px(13)), text);
            x += length + px(10);
        };
        painter.setFont(uiFont(px(11), QFont::DemiBold));
        write(plot_.yTitle, colors().ink);
        painter.setFont(uiFont(px(11)));
        QStringList seen;
        for (const Plot::Series& series : plot_.series) {
            if (plot_.series.size() == 1 || seen.contains(series.name)) continue;
            seen += series.name;
            write("● " + series.name,
                  series.ink == Plot::Faint ? colors().muted : inkColor(series.ink));
        }
    }

    const Plot& plot_;
    QValueAxis* x_;
    QValueAxis* y_;
    QList<Drawn> lines_;
    bool zoomed_ = false;
    bool isEmpty_ = true;
};

Chart::Chart(const char* id, const QString& name) : view_(new View(plot_)) {
    named(this, id, name);
    view_->setAccessibleName(name);
    view_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setLayout(row({view_}));
    withLeastSize(this, 150, 160);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
    QToolButton* more = makeToolButton("chartMenu", "…", "Save this chart, or reset its zoom");
    setRole(more, "tight");
    view_->setLayout(column({row({{}, more}), {}}));
    connect(more, &QToolButton::clicked, this,
            [this, more] { showMenu(more->mapToGlobal(more->rect().bottomLeft())); });
    setContextMenuPolicy(Qt::CustomContextMenu);
    connect(this, &QWidget::customContextMenuRequested, this,
            [this](QPoint at) { showMenu(mapToGlobal(at)); });
    connect(&Theme::instance(), &Theme::changed, this, [this] {
        view_->refresh();
        view_->placePlotArea();
    });
}

void Chart::setPlot(Plot plot) {
    const bool restarts = plot.series.isEmpty() || plot.xTitle != plot_.xTitle ||
                          plot.logarithmicY != plot_.logarithmicY;
    plot_ = std::move(plot);
    findChild<QToolButton*>("chartMenu")->setHidden(plot_.series.isEmpty());
    view_->refresh();
    if (restarts) view_->resetZoom();
}

QList<QRectF> Chart::levelLabels() const {
    QList<QRectF> boxes;
    for (const View::Label& label : view_->levelLabels()) boxes += label.box;
    return boxes;
}

void Chart::showMenu(const QPoint& at) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("Save as an image…", this, [this] { save(true); });
    menu->addAction("Save as CSV…", this, [this] { save(false); });
    menu->addAction("Reset the zoom", this, [this] { view_->resetZoom(); });
    menu->popup(at);
}

void Chart::save(bool asImage) {
    const QString path = askWhereToSave(this, "Save the chart", asImage ? "PNG image" : "CSV table",
                                        {asImage ? "png" : "csv"}, "chart");
    if (path.isEmpty()) return;
    QByteArray bytes;
    if (asImage) {
        constexpr int sharpness = 3;
        QImage image(view_->size() * sharpness, QImage::Format_RGB32);
        image.setDevicePixelRatio(sharpness);
        view_->viewport()->render(&image);
        QBuffer buffer(&bytes);
        image.save(&buffer, "PNG");
    } else {
        bytes = plot_.csv().toUtf8();
    }
    try {
        replaceFile(path.toStdString(), bytes.toStdString());
    } catch (const FileError& error) {
        QMessageBox::warning(this, "The chart was not saved", plainTip(error.what()));
    }
}

}  // namespace splitgame::app

#include "widgets/chart.h"

#include <QMenu>
#include <QMessageBox>
#include <QToolTip>
#include <cmath>

#include "base/paths.h"
#include "support/files.h"
#include "widgets/file_dialogs.h"
#include "widgets/plot_painter.h"
#include "widgets/theme.h"
#include "widgets/widgets.h"

#ifdef SPLITGAME_WITHOUT_CHARTS
#include "widgets/painted_chart_view.h"
#else
#include "widgets/chart_view.h"
#endif

namespace splitgame::app {
namespace {

/// For a screen reader: where each curve begins and ends.
QString courseOf(const Plot& plot) {
    const auto pointText = [&](QPointF point) {
        return QString("%1 at %2 %3")
            .arg(qs(digitsText(point.y(), 8)), plot.xTitle.toLower(), qs(digitsText(point.x(), 8)));
    };
    QStringList curves;
    for (const Plot::Series& series : plot.series) {
        if (!series.points.isEmpty())
            curves += QString("%1: from %2 to %3.")
                          .arg(series.name, pointText(series.points.front()),
                               pointText(series.points.back()));
    }
    return curves.isEmpty() ? plot.placeholder : curves.join(' ');
}

std::string chartFile(const Plot& plot, const Axes& axes, const QString& path) {
    if (path.endsWith(".csv", Qt::CaseInsensitive)) return csvOf(plot).toStdString();
    const Sheet sheet = plotSheet(plot, axes);
    return pictureFile(path, sheet, {&sheet, 1}, plot.yTitle);
}

}  // namespace

QString csvOf(const Plot& plot) {
    QString text = "series,x,y\n";
    for (const Plot::Series& line : plot.series) {
        for (const QPointF& point : line.points + line.lower) {
            text +=
                QString("\"%1\",%2,%3\n")
                    .arg(QString(line.name).replace('"', "\"\""),
                         QString::number(point.x(), 'g', 15), QString::number(point.y(), 'g', 15));
        }
    }
    return text;
}

Chart::Chart(const char* id, const QString& name)
    : view_(new ChartView(this)),
      menuButton_(makeToolButton("chartMenu", "…",
                                 "Save this chart. Drag a box over it to zoom in.", "tight")) {
    named(this, id, name);
    setMouseTracking(true);
    setLayout(column({row({{}, menuButton_}), {}}));
    withLeastSize(this, 150, 160);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
    onClick(menuButton_,
            [this] { showMenu(menuButton_->mapToGlobal(menuButton_->rect().bottomLeft())); });
    setContextMenuPolicy(Qt::CustomContextMenu);
    connect(this, &QWidget::customContextMenuRequested, this,
            [this](QPoint at) { showMenu(mapToGlobal(at)); });
    connect(&Theme::instance(), &Theme::changed, this, &Chart::redraw);
}

void Chart::setPlot(Plot plot) {
    if (plot.series.isEmpty() || plot.xTitle != plot_.xTitle ||
        plot.logarithmicY != plot_.logarithmicY)
        zoom_.reset();
    plot_ = std::move(plot);
    menuButton_->setHidden(plot_.series.isEmpty());
    setAccessibleDescription(courseOf(plot_));
    redraw();
}

PlotLayout Chart::laidOut() const {
    return {plot_, axes(), plainRect(this).size()};
}

void Chart::redraw() {
    if (isVisible()) view_->draw(laidOut(), zoom_.has_value());
}

void Chart::showEvent(QShowEvent* /*event*/) {
    redraw();
}

void Chart::resizeEvent(QResizeEvent* /*event*/) {
    view_->setGeometry(rect());
    redraw();
}

void Chart::zoomTo(const QRectF& box) {
    const QRectF area = laidOut().area();
    const auto [x, y] = axes();
    const Axes zoomed{x.between((box.left() - area.left()) / area.width(),
                                (box.right() - area.left()) / area.width()),
                      y.between((area.bottom() - box.bottom()) / area.height(),
                                (area.bottom() - box.top()) / area.height())};
    // Beyond these, doubles have no digits or no powers left for the ticks.
    const auto isSound = [](const Axis& axis) {
        const double size = std::max({1.0, std::abs(axis.low), std::abs(axis.high)});
        return axis.high - axis.low > 1e-10 * size && size < (axis.isLogarithmic ? 30 : 1e15);
    };
    if (isSound(zoomed.x) && isSound(zoomed.y)) zoom_ = zoomed;
    redraw();
}

void Chart::resetZoom() {
    zoom_.reset();
    redraw();
}

void Chart::wheelEvent(QWheelEvent* event) {
    // The wheel alone scrolls the panel.
    event->setAccepted(event->modifiers().testFlag(Qt::ControlModifier));
    if (!event->isAccepted()) return;
    const double factor = std::pow(0.998, event->angleDelta().y());
    const QRectF area = laidOut().area();
    const QPointF at = plainPoint(event->position());
    zoomTo({at + (area.topLeft() - at) * factor, area.size() * factor});
}

void Chart::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        dragged_ = QRectF(plainPoint(event->position()), QSizeF(0, 0));
}

void Chart::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = plainPoint(event->position());
    if (dragged_) {
        dragged_->setBottomRight(at);
        view_->drawDraggedBox(dragged_->normalized());
    } else {
        QToolTip::showText(event->globalPosition().toPoint(), plainTip(laidOut().describe(at)),
                           this);
    }
}

void Chart::mouseReleaseEvent(QMouseEvent* /*event*/) {
    constexpr double jitter = 5;
    if (!dragged_) return;
    const QRectF box = dragged_->normalized();
    dragged_.reset();
    view_->drawDraggedBox({});
    if (box.width() > jitter && box.height() > jitter) {
        zoomTo(box);
        return;
    }
    const PlotLayout layout = laidOut();
    const std::optional<PlotLayout::Hit> hit = layout.pointAt(box.center());
    const double x = layout.unitsAt(box.center()).x(),
                 reach = layout.unitsAt(box.center() + QPointF(2, 0)).x() - x;
    if (!layout.isEmpty() && layout.area().contains(box.center())) emit clickedAt(x, reach);
    if (hit) emit pointClicked(hit->series, hit->point);
}

void Chart::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    resetZoom();
}

void Chart::showMenu(const QPoint& at) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const QString format : {"PDF", "SVG", "PNG", "CSV"}) {
        if (format != "SVG" || writesSvg)
            menu->addAction("Save as " + format + "…", this,
                            [this, format] { save(format.toLower()); });
    }
    menu->addAction("Reset the zoom", this, [this] { resetZoom(); });
    menu->popup(at);
}

void Chart::save(const QString& ending) {
    const QString path = askWhereToSave(this, "Save the chart", ending.toUpper(),
                                        {ending, "pdf", "svg", "png", "csv"}, "chart");
    if (path.isEmpty()) return;
    const auto complain = [this](const QString& reason) {
        QMessageBox::warning(this, "The chart was not saved", plainTip(reason));
    };
    try {
        replaceFile(pathBytes(path), chartFile(plot_, axes(), path));
    } catch (const InputError& error) {
        complain(error.what());
    } catch (const std::bad_alloc&) {
        complain("There is not enough memory. Nothing was written.");
    }
}

}  // namespace splitgame::app

#include "views/gauge.h"

#include <QHelpEvent>
#include <QToolTip>

#include "widgets/card_painter.h"
#include "widgets/shapes.h"
#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

constexpr double gaugeInset = 26;
constexpr double beyondCeiling = 14;

}  // namespace

Gauge::Gauge() {
    named(this, "gauge", "The score among known bounds");
    withLeastSize(this, 148, 48);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void Gauge::setMarks(QList<Mark> marks) {
    allMarks_ = std::move(marks);
    std::stable_sort(allMarks_.begin(), allMarks_.end(),
                     [](const Mark& a, const Mark& b) { return a.value < b.value; });
    resizeEvent(nullptr);
}

void Gauge::resizeEvent(QResizeEvent* /*event*/) {
    constexpr int labelRoom = 68;
    marks_ = allMarks_;
    for (int index = 0; index < marks_.size(); ++index) {
        const bool isCrowded = labelRoom * (marks_.size() - 1) >
                               qRound(plainRect(this).width() - 2 * gaugeInset - beyondCeiling);
        if (isCrowded && marks_[index].isMinor) marks_.remove(index--);
    }
    update();
}

void Gauge::setScore(double score) {
    score_ = score;
    update();
}

double Gauge::placeOf(double value) const {
    const double spacing = (plainRect(this).width() - 2 * gaugeInset - beyondCeiling) /
                           static_cast<double>(std::max<qsizetype>(1, marks_.size() - 1));
    double steps = 0;
    for (int index = 1; index < marks_.size(); ++index) {
        const double low = marks_[index - 1].value, high = marks_[index].value;
        steps += value >= high ? 1 : std::max(0.0, (value - low) / std::max(1e-15, high - low));
    }
    return gaugeInset + spacing * steps;
}

void Gauge::paintEvent(QPaintEvent* /*event*/) {
    if (marks_.size() < 2) return;
    PlainPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double y = plainRect(this).height() / 2, end = plainRect(this).width() - gaugeInset + 8;
    const auto bar = [&](double from, double to, const QColor& color) {
        painter.setPen(QPen(color, 8, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(QLineF(from, y, to, y));
    };
    bar(gaugeInset, end, colors().hover);
    const auto ceiling =
        std::find_if(marks_.begin(), marks_.end(), [](const Mark& mark) { return mark.isCeiling; });
    if (ceiling != marks_.end())
        bar(placeOf(ceiling->value) + 4, end, mix(colors().panel, colors().error, 0.33));
    bar(gaugeInset, placeOf(score_), colors().good);
    painter.setFont(uiFont(11));
    double takenUpTo = -100;
    const auto halfWidth = [&](const Mark& mark) {
        return std::max(painter.fontMetrics().horizontalAdvance(mark.label),
                        painter.fontMetrics().horizontalAdvance(mark.text)) /
                   2.0 +
               3;
    };
    const double lastStart = placeOf(marks_.back().value) - halfWidth(marks_.back());
    for (const Mark& mark : marks_) {
        const double x = placeOf(mark.value), half = halfWidth(mark);
        painter.setPen(QPen(colors().faint, 1.2));
        painter.drawLine(QLineF(x, y - 8, x, y + 8));
        if (&mark != &marks_.back() && (x - half < takenUpTo || x + half > lastStart))
            continue;  // Its tooltip remains.
        takenUpTo = x + half;
        painter.setPen(colors().muted);
        const double left =
            std::max(-2.0, std::min(x - half, plainRect(this).width() - 2 * half + 2));
        paintFitted(painter, {left, y - 24, 2 * half, 14}, mark.label);
        paintFitted(painter, {left, y + 10, 2 * half, 14}, mark.text);
    }
    paintDisc(painter, QPointF(placeOf(score_), y), 8, QPen(colors().panel, 2), colors().good);
}

bool Gauge::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip || marks_.isEmpty()) return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const Mark mark = std::ranges::min(marks_, {}, [&](const Mark& other) {
        return std::abs(placeOf(other.value) - plainPoint(help->pos()).x());
    });
    QToolTip::showText(help->globalPos(),
                       plainTip(mark.label + ": " + mark.text + "\n" + mark.source), this);
    return true;
}

}  // namespace splitgame::app

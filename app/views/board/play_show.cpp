#include "views/board/play_show.h"

#include <cmath>

#include "support/size.h"
#include "base/text.h"

namespace splitgame::app {

PlayShow::PlayShow() {
    frames_.setInterval(16);
    connect(&frames_, &QTimer::timeout, this, &PlayShow::tick);
}

void PlayShow::start(const Board& board, int count) {
    // A jump takes longer than a short step, so that the eye can follow it.
    constexpr double secondsForAStep = 0.25, secondsAcross = 2, usualSeconds = 4.5,
                     allLeaveIn = 2.5;
    clear();
    rate_ = board.analysis().approximateRate(Graph::start);
    const double step =
        std::min(secondsForAStep, 3 / (1 + board.analysis().summary().expectedRounds));
    double total = 0;
    for (int play = 0; play < count; ++play) {
        const std::vector<Spot>& spots = plays_.emplace_back(board, random_).spots;
        std::vector<double>& times = times_.emplace_back(1, 0.0);
        for (int index = 1; index < sizeOf(spots); ++index)
            times.push_back(times.back() + step +
                            secondsAcross * distanceBetween(spots[index - 1], spots[index]));
        total += times.back();
    }
    const double haste = std::max(1.0, total / count / usualSeconds);
    for (int play = 0; play < count; ++play) {
        for (double& time : times_[play]) time = time / haste + allLeaveIn * play / count;
    }
    now_ = 0;
    clock_.start();
    frames_.start();
    emit advanced();
}

void PlayShow::tick() {
    // The last few plays of a crowd can be very long, so time runs ever faster.
    constexpr double patience = 6;
    const double seconds = static_cast<double>(clock_.elapsed()) / 1000,
                 late = std::max(0.0, seconds - patience);
    now_ = seconds + late * late * late;
    const bool isAnyLeft = std::ranges::any_of(
        times_, [this](const std::vector<double>& times) { return now_ < times.back(); });
    isAnyLeft ? emit advanced() : finish();
}

void PlayShow::finish() {
    frames_.stop();
    emit finished();
    emit advanced();
}

void PlayShow::clear() {
    frames_.stop();
    plays_.clear();
    times_.clear();
    emit advanced();
}

QString PlayShow::tally() const {
    if (plays_.empty()) return {};
    if (plays_.size() == 1) {
        const BoardPlay& play = plays_[0];
        if (isRunning()) return {};
        const QString after = "After " + qs(countText(play.rounds, "round"));
        if (play.outcome == BoardPlay::GivenUp)
            return after + " it is given up, and counts as lost.";
        if (play.outcome == BoardPlay::TooLong) return after + " it still goes on.";
        return after +
               QString(" it ends where the players win %1. This time they %2.")
                   .arg(percentText(play.winRate), play.outcome == BoardPlay::Won ? "do" : "lose");
    }
    int over = 0, won = 0, unfinished = 0;
    for (int play = 0; play < sizeOf(plays_); ++play) {
        if (!isOver(play)) continue;
        ++(plays_[play].outcome == BoardPlay::TooLong ? unfinished : over);
        won += plays_[play].outcome == BoardPlay::Won ? 1 : 0;
    }
    // Two standard deviations, which luck passes once in twenty times.
    const QString expected = QString(" The score expects %1, give or take %2.")
                                 .arg(qRound(rate_ * over))
                                 .arg(qCeil(2 * std::sqrt(over * rate_ * (1 - rate_))));
    return QString("The players won %1 of %2.").arg(won).arg(qs(countText(over, "play"))) +
           (over < 30 ? "" : expected) +
           (unfinished > 0 ? QString(" %1 were too long to watch.").arg(unfinished) : "");
}

void PlayShow::paint(QPainter& painter, const BoardFrame& frame, const Colors& palette) const {
    QPolygonF tokens;
    for (int play = 0; play < sizeOf(plays_); ++play) {
        const std::vector<double>& times = times_[play];
        if (isOver(play) || now_ < times.front()) continue;
        const std::vector<Spot>& spots = plays_[play].spots;
        const auto next = std::ranges::upper_bound(times, now_) - times.begin();
        const double along = (now_ - times[next - 1]) / (times[next] - times[next - 1]);
        tokens += frame.map(spots[next - 1]) * (1 - along) + frame.map(spots[next]) * along;
        if (plays_.size() > 1) continue;
        QPolygonF way;
        for (const Spot spot : std::span(spots).first(next)) way += frame.map(spot);
        paintTrail(painter, way + tokens, palette);
        paintToken(painter, tokens[0], palette);
        return;
    }
    // A thousand copies of one image take a fraction of the time of a thousand circles.
    const double fineness = painter.deviceTransform().m11();
    QImage token(QSize(1, 1) * qCeil(6 * fineness), QImage::Format_ARGB32_Premultiplied);
    token.fill(Qt::transparent);
    QPainter round(&token);
    round.setRenderHint(QPainter::Antialiasing);
    round.setPen(QPen(palette.canvas, fineness));
    round.setBrush(palette.ink);
    round.drawEllipse(QRectF(token.rect()).center(), 2.4 * fineness, 2.4 * fineness);
    round.end();
    token.setDevicePixelRatio(fineness);
    for (const QPointF at : tokens) painter.drawImage(at - QPointF(3, 3), token);
}

void paintTrail(QPainter& painter, const QPolygonF& way, const Colors& palette) {
    for (const auto& [colour, width] :
         {std::pair(palette.canvas, 3.5), std::pair(palette.ink, 1.5)}) {
        painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::SquareCap));
        // Segment by segment, since stroking a long path as a whole is slow.
        for (int index = 1; index < way.size(); ++index)
            painter.drawLine(way[index - 1], way[index]);
    }
}

void paintToken(QPainter& painter, QPointF at, const Colors& palette) {
    painter.setPen(QPen(palette.ink, 2));
    painter.setBrush(palette.panel);
    painter.drawEllipse(at, 7, 7);
    painter.setPen(Qt::NoPen);
    painter.setBrush(palette.ink);
    painter.drawEllipse(at, 2.5, 2.5);
}

}  // namespace splitgame::app

#include "views/board/play_show.h"

#include <cmath>

#include "base/text.h"
#include "support/size.h"
#include "widgets/shapes.h"

namespace splitgame::app {

PlayShow::PlayShow() {
    frames_.setInterval(16);
    connect(&frames_, &QTimer::timeout, this, &PlayShow::tick);
}

LineOfPlay PlayShow::Play::line(const Analysis& analysis) const {
    LineOfPlay line(analysis.protocol().start);
    for (const Step& step : steps) line.advance(analysis.graph(), step);
    return line;
}

PlayShow::Play PlayShow::draw(const Board& board, Script& script) {
    // A jump takes longer than a short step, so that the eye can follow it.
    constexpr double secondsForAStep = 0.25, secondsAcross = 2;
    const double pace =
        std::min(secondsForAStep, 3 / (1 + board.analysis().summary().expectedRounds));
    Conversation conversation(script, random_);
    Oriented at;
    Play play{.spots = {board.entriesOf(at).spot()}};
    while (!conversation.hasEnded() && sizeOf(play.steps) < HeaviestLines::mostTurns) {
        const auto [speaker, step] = conversation.speak(random_);
        at = board.orientations().play(at, step.split).parts[step.part];
        const Spot from = play.spots.back(), to = board.entriesOf(at).spot(from);
        play.steps.push_back(step);
        play.spots.push_back(to);
        play.times.push_back(play.times.back() + pace + secondsAcross * distanceBetween(from, to));
        play.rounds += speaker == none ? 0 : 1;
    }
    play.winRate = board.analysis().approximateRate(at.node);
    if (board.analysis().strategy()[at.node] == none) play.isWon = conversation.playersWin();
    return play;
}

void PlayShow::start(const Board& board, int count) {
    constexpr double usualSeconds = 4.5, allLeaveIn = 2.5, visibleMass = 1e-3;
    clear();
    rate_ = board.analysis().approximateRate(Graph::start);
    givesUpMass_ = std::ranges::max(massGivenUp(board.analysis())) > visibleMass;
    // A pointer that owns nothing, for the length of the call.
    Script script({AnalysisPtr(), &board.analysis()});
    double total = 0;
    for (int play = 0; play < count; ++play)
        total += plays_.emplace_back(draw(board, script)).times.back();
    const double haste = std::max(1.0, total / count / usualSeconds);
    for (int play = 0; play < count; ++play) {
        for (double& time : plays_[play].times) time = time / haste + allLeaveIn * play / count;
    }
    now_ = 0;
    clock_.start();
    frames_.start();
    emit advanced();
}

void PlayShow::tick() {
    // The last few plays of a thousand can be very long, so time runs ever faster.
    constexpr double patience = 6;
    const double seconds = static_cast<double>(clock_.elapsed()) / 1000,
                 late = std::max(0.0, seconds - patience);
    now_ = seconds + late * late * late;
    std::ranges::all_of(plays_, [this](const Play& play) { return isOver(play); }) ? finish()
                                                                                   : emit
                                                                                     advanced();
}

void PlayShow::finish() {
    frames_.stop();
    emit finished();
    emit advanced();
}

void PlayShow::clear() {
    frames_.stop();
    plays_.clear();

    emit advanced();
}

QString PlayShow::tally() const {
    if (plays_.empty()) return {};
    if (plays_.size() == 1) {
        const Play& play = plays_[0];
        if (isRunning()) return {};
        const QString after = "After " + qs(countText(play.rounds, "round"));
        if (!play.isWon) return after + " it still goes on.";
        return after + QString(" it ends where the players win %1. This time they %2.")
                           .arg(qs(percentText(play.winRate)), *play.isWon ? "do" : "lose");
    }
    int over = 0, won = 0, unfinished = 0;
    for (const Play& play : plays_) {
        if (!isOver(play)) continue;
        ++(play.isWon ? over : unfinished);
        won += play.isWon == true ? 1 : 0;
    }
    // Two standard deviations, which luck passes once in twenty times.
    const QString expected =
        QString(" The score expects %1, give or take %2.%3")
            .arg(qRound(rate_ * over))
            .arg(qCeil(2 * std::sqrt(over * rate_ * (1 - rate_))))
            .arg(givesUpMass_ ? " It leaves out what mass that is given up may win." : "");
    return QString("The players won %1 of %2.").arg(won).arg(qs(countText(over, "play"))) +
           (over < 30 ? "" : expected) +
           (unfinished > 0 ? QString(" %1 were too long to watch.").arg(unfinished) : "");
}

void PlayShow::paint(QPainter& painter, const BoardFrame& frame, const Colors& palette) const {
    QPolygonF tokens;
    for (const Play& play : plays_) {
        const std::vector<double>& times = play.times;
        if (isOver(play) || now_ < times.front()) continue;
        const std::vector<Spot>& spots = play.spots;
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
    paintDisc(round, QRectF(token.rect()).center(), 2.4 * fineness, QPen(palette.canvas, fineness),
              palette.ink);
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
    paintDisc(painter, at, 7, QPen(palette.ink, 2), palette.panel);
    paintDisc(painter, at, 2.5, Qt::NoPen, palette.ink);
}

}  // namespace splitgame::app

#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "conversation/board_play.h"
#include "views/board/board_frame.h"

namespace splitgame::app {

/// Plays that are drawn by chance, on their way across the board.
class PlayShow : public QObject {
    Q_OBJECT
public:
    PlayShow();

    void start(const Board& board, int count);
    /// Takes every play to its end.
    void finish();
    void clear();
    bool isRunning() const { return frames_.isActive(); }

    const std::vector<BoardPlay>& plays() const { return plays_; }
    /// How the plays that are over went.
    QString tally() const;
    void paint(QPainter& painter, const BoardFrame& frame, const Colors& palette) const;

signals:
    void advanced();
    void finished();

private:
    void tick();
    bool isOver(int play) const { return !isRunning() || now_ >= times_[play].back(); }

    std::mt19937_64 random_{std::random_device()()};
    std::vector<BoardPlay> plays_;
    /// Of the protocol that is played.
    double rate_ = 0;
    /// When each play reaches each of its spots, in seconds of the show.
    std::vector<std::vector<double>> times_;
    double now_ = 0;
    QElapsedTimer clock_;
    QTimer frames_;
};

/// A way over the board that stands out against any colours, and the token at its end.
void paintTrail(QPainter& painter, const QPolygonF& way, const Colors& palette);
void paintToken(QPainter& painter, QPointF at, const Colors& palette);

}  // namespace splitgame::app

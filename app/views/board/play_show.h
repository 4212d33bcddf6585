#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "board/board.h"
#include "play/conversation.h"
#include "views/board/board_frame.h"

namespace splitgame::app {

/// Plays that are drawn by chance, on their way across the board.
class PlayShow : public QObject {
    Q_OBJECT
public:
    /// A conversation as a way across the board.
    struct Play {
        LineOfPlay line(const Analysis& analysis) const;

        std::vector<Step> steps;
        /// The start and where each step leads, and when it is there, in seconds of the show.
        std::vector<Spot> spots;
        std::vector<double> times{0};
        int rounds = 0;
        /// Of the position that it comes to last.
        double winRate = 0;
        /// Empty if it is too long to watch.
        std::optional<bool> isWon;
    };

    PlayShow();

    void start(const Board& board, int count);
    /// Takes every play to its end.
    void finish();
    void clear();
    bool isRunning() const { return frames_.isActive(); }

    const std::vector<Play>& plays() const { return plays_; }
    /// How the plays that are over went.
    QString tally() const;
    void paint(QPainter& painter, const BoardFrame& frame, const Colors& palette) const;

signals:
    void advanced();
    void finished();

private:
    void tick();
    Play draw(const Board& board, Script& script);
    bool isOver(const Play& play) const { return !isRunning() || now_ >= play.times.back(); }

    Random random_{std::random_device()()};
    std::vector<Play> plays_;
    /// Of the protocol that is played.
    double rate_ = 0;
    bool givesUpMass_ = false;
    double now_ = 0;
    QElapsedTimer clock_;
    QTimer frames_;
};

/// A way over the board that stands out against any colours, and the token at its end.
void paintTrail(QPainter& painter, const QPolygonF& way, const Colors& palette);
void paintToken(QPainter& painter, QPointF at, const Colors& palette);

}  // namespace splitgame::app

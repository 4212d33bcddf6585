#include "base/text.h"
#include "dice/deck_words.h"
#include "modes/learning/exhibits/talk_exhibit.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "play/ballot.h"
#include "play/reasoning.h"
#include "support/size.h"
#include "widgets/gestures.h"

namespace splitgame::app {
namespace {

/// A student accuses with one click. A room votes, and then goes on.
class EveExhibit final : public TalkExhibit {
public:
    explicit EveExhibit(const Props& props)
        : TalkExhibit(props), score_(scoreOfDialogues(*analysis, props.stop)), ballot_(players()) {
        isShort_ = analysis->summary().rounds.value_or(fewEnough) <= mostBubbles;
    }

    QString caption() const override {
        if (beat() > 0) return TalkExhibit::caption();
        return "One of the players has been dealt a secret bit. You are Eve: listen, and then vote "
               "on who holds it.";
    }
    /// The class is to vote, so the truth is not printed.
    int beatOnPaper() const override { return talkBeats() + 1; }

    QString nextName(Audience audience) const override {
        if (!isVoting()) return TalkExhibit::nextName(audience);
        if (audience == Audience::Student) return {};
        if (!hasVoted()) return "Let the best Eve accuse";
        return ballot_.leaders().size() > 1 ? "Break the tie by lot"
                                            : "Accuse " + qs(playerName(accused()));
    }

    void press(int id, Audience audience) override {
        if (id == Again) {
            dealAgain();
            return;
        }
        if (id == Recount || audience == Audience::Student) ballot_ = Ballot(players());
        if (id == Recount) return;
        ballot_.addVote(id);
        if (audience == Audience::Student) showBeat(beat() + 1);
    }

    bool wantsKey(int key, Audience audience) const override {
        if (audience != Audience::Room) return false;
        // A count that is typed too early must not be taken for a slide's number.
        if (key >= Qt::Key_0 && key <= Qt::Key_9) return true;
        if (!isVoting()) return false;
        // With nothing to erase, Backspace goes back as everywhere.
        if (key == Qt::Key_Backspace) return hasVoted();
        return isEnter(key) || key == Qt::Key_Tab || key == Qt::Key_Backtab;
    }

    void takeKey(int key) override {
        if (!isVoting()) return;
        const int current = ballot_.current();
        if (key >= Qt::Key_0 && key <= Qt::Key_9) {
            ballot_.typeDigit(key - Qt::Key_0);
        } else if (key == Qt::Key_Backspace) {
            ballot_.count(current) > 0 ? ballot_.eraseDigit() : ballot_.turnTo(current - 1);
        } else {
            ballot_.turnTo(current + (key == Qt::Key_Backtab ? -1 : 1));
        }
    }

    bool dealAgain() override {
        const Tally sofar = tally();
        if (!TalkExhibit::dealAgain()) return false;
        earlier_ = sofar;
        ballot_ = Ballot(players());
        return true;
    }

    bool meets(const Goal& goal) const override {
        return Exhibit::meets(goal) && isBestGuess(ending(), play.announcedBit(), accused());
    }

private:
    /// So many messages can be read at once, and their chances multiplied.
    static constexpr int fewEnough = 8;
    static constexpr int mostBubbles = 3;

    /// A long talk goes by in stretches, so that a room need not hear hundreds of messages.
    int talkBeats() const override { return std::min(count(), std::max(fewEnough, players())); }
    int saidAt(int beat) const override { return beat * count() / std::max(1, talkBeats()); }
    bool knowsSecretOf(int /*player*/) const override { return false; }

    bool isVoting() const { return isAnnounced() && !isOver(); }
    bool hasVoted() const { return ballot_.total() > 0; }
    int accused() const override {
        return hasVoted() ? play.oneOf(ballot_.leaders()) : play.accused();
    }

    Tally tally() const {
        if (!isOver() || !hasVoted()) return earlier_;
        return {earlier_.deals + 1,
                earlier_.winsAgainstRoom + (play.playersWinAgainst(accused()) ? 1 : 0),
                earlier_.winsAgainstBest + (play.playersWinAgainst(bestAccused()) ? 1 : 0)};
    }
    /// In a tie she guesses as the room did, so that luck does not set the two apart.
    int bestAccused() const {
        return isBestGuess(ending(), play.announcedBit(), accused()) ? accused() : play.accused();
    }

    QString accusationText() const override {
        if (!hasVoted()) return TalkExhibit::accusationText();
        QString how;
        if (ballot_.total() > 1)
            how =
                QString(", with %1 of %2 votes").arg(ballot_.count(accused())).arg(ballot_.total());
        if (ballot_.leaders().size() > 1) how += " and by lot";
        return "You accused " + qs(playerName(accused())) + how + ". " +
               qs(judgementOf(ending(), play.announcedBit(), accused(), play.secret()));
    }

    /// How likely the whole talk is with each player as the holder of the announced bit.
    QString workings() const {
        const int bit = play.announcedBit();
        const Position& start = play.beliefAfter(0);
        if (players() > 2 || count() == 0 || count() > fewEnough || start[bit] != start[2 + bit])
            return {};
        QString lines;
        for (int player = 0; player < 2; ++player) {
            QStringList factors;
            double product = 1;
            for (const Turn& turn : play.messages()) {
                const double chance =
                    Instruction(turn.split).chanceOf(turn.step.part, 2 * player + bit);
                product *= chance;
                factors += qs(chanceText(chance));
            }
            lines +=
                qs(playerName(player)) + ": " +
                (count() > mostBubbles ? "the product is " + qs(percentText(product))
                                       : factors.join(" × ") + " = " + qs(chanceText(product))) +
                "\n";
        }
        return lines;
    }

    QString advice(Audience audience) const {
        if (!isAnnounced()) {
            return players() > 2
                       ? "You know the plan. A tile shows what its player said first and last."
                       : "You know the plan, and so how often a speaker says each message.";
        }
        const Position& start = play.beliefAfter(0);
        const int bit = play.announcedBit();
        QString method = "Whose words fit best with holding it?";
        if (players() == 2 && count() <= fewEnough)
            method = QString(
                         "Suppose that Alice holds it and Bob nothing: multiply the chances of the "
                         "messages%1. Then suppose the reverse.")
                         .arg(start[bit] == start[2 + bit] ? "" : " and the deal");
        return announcementText() + " " + method +
               (audience == Audience::Room
                    ? "\n\nType each suspect's votes, with Enter between. A click adds one vote."
                    : "");
    }

    void paintTalk(Canvas& canvas, const QRectF& area) const override {
        const auto oddsOf = [this](int message) {
            const Turn& turn = play.messages()[message];
            return "said " + qs(likelihoodText(turn.split, turn.step.part));
        };
        if (players() == 2) {
            isShort_&& count() <= mostBubbles ? paintBubbles(canvas, area, oddsOf)
                                              : paintList(canvas, area);
            return;
        }
        const std::vector<Rational> chances = suspicionGiven(ending(), play.announcedBit());
        const bool showsVotes = isVoting() && canvas.audience == Audience::Room;
        const QList<QRectF> tiles =
            paintTiles(canvas, area.adjusted(0, 0, 0, -30), [&](int player) {
                if (isOver() && !chances.empty()) return qs(chanceText(chances[player].get_d()));
                return showsVotes ? QString::number(ballot_.count(player)) : QString();
            });
        for (int player = 0; isVoting() && player < players(); ++player)
            canvas.controls += {tiles[player], player, "Accuse " + qs(playerName(player))};
        if (showsVotes) paintCursor(canvas, tiles[ballot_.current()]);
        QString foot =
            isOver() ? QString("If the bit is %1, each player is the holder with that chance.")
                           .arg(play.announcedBit())
                     : "";
        if (said() > 0 && !isAnnounced()) foot = "That is " + oddsOf(said() - 1);
        canvas.strokes.line({area.left(), tiles.back().bottom() + 4, area.width(), 32}, foot,
                            canvas.palette.muted, Canvas::smallText);
        canvas.written += foot;
    }

    /// A line for each message, with how often it is said by a speaker who holds each thing.
    void paintList(Canvas& canvas, const QRectF& area) const {
        constexpr double pitch = 28, column = 100;
        paintHeads(canvas, area);
        QRectF line(area.left(), area.top() + headRoom - 8, area.width() + 30, pitch);
        const auto cell = [&](int row) {
            return QRectF(line.right() - (3 - row) * column, line.top(), column, pitch);
        };
        if (said() == 0) return;
        canvas.text(line.adjusted(0, 0, -3 * column, 0), "How often it is said with",
                    canvas.palette.muted, Qt::AlignRight);
        for (int row = 0; row < 3; ++row)
            canvas.text(cell(row), holdings[row], canvas.palette.muted, Qt::AlignRight);
        const int room = static_cast<int>((area.bottom() + 12 - line.bottom()) / pitch);
        for (int message = std::max(0, said() - room); message < said(); ++message) {
            const Turn& turn = play.messages()[message];
            const QColor colour = canvas.palette.player(turn.speaker());
            const QString words = QString("%1. ").arg(message + 1) + qs(moveText(stances, turn));
            line.translate(0, pitch);
            canvas.strokes.line(line.adjusted(0, 0, 20 - 3 * column, 0), words, colour,
                                Canvas::smallText, Qt::AlignLeft, QFont::DemiBold);
            canvas.written += words;
            for (int row = 0; row < 3; ++row) {
                const int secret = row < 2 ? 2 * turn.speaker() + row : 2 - 2 * turn.speaker();
                canvas.text(
                    cell(row),
                    qs(chanceText(Instruction(turn.split).chanceOf(turn.step.part, secret))),
                    canvas.palette.ink, Qt::AlignRight);
            }
        }
    }

    static void paintCursor(Canvas& canvas, const QRectF& box) {
        paintBox(canvas.painter, box, {canvas.palette.ink, 4}, {}, 10);
    }

    void paintEve(Canvas& canvas, const QRectF& title, const QRectF& below) const override {
        const Colors& palette = canvas.palette;
        if (!isOver()) {
            canvas.text(title, "You are Eve", palette.ink, Qt::AlignLeft, QFont::Bold, 30);
            canvas.paragraph(below, advice(canvas.audience), palette.ink);
            return;
        }
        const bool playersWin = play.playersWinAgainst(accused());
        const char* caught = hasVoted() ? "You caught the holder" : "The holder is caught";
        const char* lost = play.announcedBit() == play.secret() % 2 ? caught : "The bit was wrong";
        canvas.text(title, playersWin ? "The players win" : lost,
                    playersWin ? palette.error : palette.good, Qt::AlignLeft, QFont::Bold, 30);
        canvas.paragraph(below, workings() + caption(), palette.ink);
    }

    void paintButtons(Canvas& canvas, const QRectF& row) const override {
        if (!isVoting()) {
            paintTally(canvas, row.adjusted(310, 0, 0, 0));
            return;
        }
        const bool isCounted = canvas.audience == Audience::Room;
        if (isCounted && hasVoted())
            canvas.button({row.right() - 240, row.top(), 240, row.height()}, "Count again",
                          Recount);
        for (int id = 0; id < 2 && players() == 2; ++id) {
            const QRectF box(row.left() + id * 330, row.top(), 310, row.height());
            canvas.button(box,
                          isCounted
                              ? qs(playerName(id) + ": " + countText(ballot_.count(id), "vote"))
                              : "Accuse " + qs(playerName(id)),
                          id, !isCounted);
            if (isCounted && id == ballot_.current()) paintCursor(canvas, box);
        }
    }

    void paintTally(Canvas& canvas, const QRectF& box) const {
        const auto [deals, againstRoom, againstBest] = tally();
        if (deals == 0 || (deals == 1 && canvas.audience == Audience::Student)) return;
        const QRectF line(box.left(), box.top() - 4, box.width(), 30);
        canvas.text(
            line,
            QString("The players have won %1 of %2 against you, and %3 against the best Eve.")
                .arg(againstRoom)
                .arg(deals)
                .arg(againstBest),
            canvas.palette.ink, Qt::AlignRight, QFont::DemiBold);
        if (!score_) return;
        canvas.text(line.translated(0, 30),
                    QString("Their plan scores %1, so one would expect %2 wins.")
                        .arg(qs(shortText(score_->value, 8)),
                             qs(fixedText(deals * score_->value.get_d(), 1))),
                    canvas.palette.muted, Qt::AlignRight);
    }

    std::optional<ProvedValue> score_;
    Ballot ballot_;
    /// Whether every play fits into bubbles.
    bool isShort_ = false;
    /// Without the deal that is being played.
    Tally earlier_;
};

}  // namespace

ExhibitPtr eveExhibit(const Props& props) {
    return std::make_shared<EveExhibit>(props);
}

}  // namespace splitgame::app

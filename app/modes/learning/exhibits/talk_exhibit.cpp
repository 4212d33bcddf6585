#include "base/text.h"
#include "constructions/ladder.h"
#include "modes/learning/exhibits/exhibit.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "play/dialogue.h"
#include "play/reasoning.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// A conversation in speech bubbles, for somebody who is Alice or who is Eve. Its beats are the
/// messages, then the announcement, and then the truth.
class TalkExhibit final : public Exhibit {
public:
    explicit TalkExhibit(const Props& props)
        : Exhibit(props.spec),
          analysis_(props.analysis),
          stances_(*analysis_, props.stop),
          seed_(spec().seed ? *spec().seed : std::random_device()()),
          play_(analysis_, spec().holds, seed_) {}

    void paint(Canvas& canvas, const QRectF& area) const override {
        const QRectF chat(area.topLeft(), QSizeF(640, area.height() - 66));
        const QRectF side(QPointF(area.left() + 690, area.top()),
                          QPointF(area.right(), chat.bottom()));
        paintPlayers(canvas, chat);
        paintBubbles(canvas, chat.adjusted(0, 84, 0, 0));
        canvas.panel(side, canvas.palette.panel, canvas.palette.line);
        paintEve(canvas, side.adjusted(20, 14, -20, -10));
        paintButtons(canvas, {area.left(), area.bottom() - 52, area.width(), 52});
    }

    QString caption() const override {
        if (isOver()) return qs(eveReasoning(ending(), play_.announcedBit())) + " " + outcome();
        if (isAnnounced())
            return QString("The players announce %1. Who held it?").arg(play_.announcedBit());
        if (beat() == 0) return {};
        const Turn& turn = play_.messages()[beat() - 1];
        if (stances_.nameOf(turn.step) != MessageKind::Other)
            return qs(moveText(stances_, turn)) + ".";
        return qs(playerName(turn.speaker()) + " says " + messageText(turn.split, turn.step.part)) +
               ".";
    }

    /// The class is to vote, so the truth is not printed.
    int beatOnPaper() const override { return isEve() ? count() + 1 : lastBeat(); }

    QString nextName() const override {
        if (isAlicesTurn() || (isEve() && isAnnounced())) return {};
        if (isAnnounced()) return "Let Eve accuse";
        return beat() == count()
                   ? "Announce a bit"
                   : "Listen to " + qs(playerName(play_.messages()[beat()].speaker()));
    }

    void press(int id, Audience audience) override {
        if (id == recount) {
            votes_ = {};
            return;
        }
        if (id == again) {
            play_ = Dialogue(analysis_, std::nullopt, ++seed_);
            votes_ = {};
            showBeat(0);
            return;
        }
        isEve() ? static_cast<void>(++votes_[id]) : play_.answer(beat(), id);
        // A room goes on voting.
        if (!isEve() || audience == Audience::Student) showBeat(beat() + 1);
    }

    bool meets(const Goal& goal) const override {
        return Exhibit::meets(goal) && isBestGuess(ending(), play_.announcedBit(), accused());
    }

private:
    static constexpr int again = 2;
    static constexpr int recount = 3;

    int lastOwnBeat() const override { return count() + 2; }
    int count() const { return sizeOf(play_.messages()); }
    const Position& ending() const { return play_.beliefAfter(count()); }
    bool isEve() const { return spec().kind == SceneSpec::Eve; }
    bool isAnnounced() const { return beat() > count(); }
    bool isOver() const { return beat() == lastOwnBeat(); }
    bool isAlicesTurn() const {
        return !isEve() && beat() < count() && play_.messages()[beat()].speaker() == 0;
    }
    bool hasVoted() const { return votes_[0] != votes_[1]; }
    int accused() const { return !hasVoted() ? play_.accused() : (votes_[1] > votes_[0] ? 1 : 0); }
    bool playersWin() const {
        return play_.announcedBit() == play_.secret() % 2 && accused() != play_.secret() / 2;
    }

    QString outcome() const {
        const QString name = qs(playerName(accused()));
        if (hasVoted()) {
            const QString tally =
                votes_[0] + votes_[1] > 1
                    ? QString(", by %1 to %2").arg(votes_[accused()]).arg(votes_[1 - accused()])
                    : QString();
            return "You accused " + name + tally + ". " +
                   qs(judgementOf(ending(), play_.announcedBit(), accused(), play_.secret()));
        }
        return isTie(ending(), play_.announcedBit())
                   ? "Eve tosses a coin, and accuses " + name + "."
                   : "Eve accuses " + name + ".";
    }

    /// How likely the whole talk is with each player as the holder of the announced bit.
    QString workings() const {
        const int bit = play_.announcedBit();
        const Position& start = play_.beliefAfter(0);
        if (count() == 0 || count() > 3 || start[bit] != start[2 + bit]) return {};
        QString lines;
        for (int player = 0; player < 2; ++player) {
            QStringList factors;
            double product = 1;
            for (const Turn& turn : play_.messages()) {
                const double chance =
                    Instruction(turn.split).chanceOf(turn.step.part, 2 * player + bit);
                product *= chance;
                factors += qs(chanceText(chance));
            }
            lines += QString("%1: %2 = %3\n")
                         .arg(qs(playerName(player)), factors.join(" × "), qs(chanceText(product)));
        }
        return lines;
    }

    QString advice(Audience audience) const {
        if (!isAnnounced())
            return "You know the plan: under each message stands how often its speaker would say "
                   "it.";
        return QString(
                   "The players announce %1. Suppose that Alice holds it and Bob nothing: multiply "
                   "the chances of the messages. Then suppose the reverse.%2")
            .arg(play_.announcedBit())
            .arg(audience == Audience::Room ? "\n\nPress 1 or 2 for each hand, and go on." : "");
    }

    void paintPlayers(Canvas& canvas, const QRectF& area) const {
        for (int player = 0; player < 2; ++player) {
            QString holds = play_.secret() / 2 == player
                                ? QString("holds a %1").arg(play_.secret() % 2)
                                : "holds nothing";
            if (!isOver() && (isEve() || player == 1)) holds = "holds … ?";
            const Qt::Alignment side = player == 0 ? Qt::AlignLeft : Qt::AlignRight;
            const QRectF words(area.left() + (player == 0 ? 84 : area.width() / 2), area.top() + 4,
                               area.width() / 2 - 84, 32);
            canvas.person({player == 0 ? area.left() + 36 : area.right() - 36, area.top() + 36}, 36,
                          player);
            canvas.text(words, qs(playerName(player)) + (player == 0 && !isEve() ? " (you)" : ""),
                        canvas.palette.player(player), side, QFont::Bold);
            const auto counters =
                beat() < count() ? countersAt(play_.messages()[beat()].split) : std::nullopt;
            if (counters) holds += QString(" · rung %1").arg((*counters)[player]);
            canvas.text(
                words.translated(0, 30).adjusted(player == 0 ? 0 : -30, 0, player == 0 ? 30 : 0, 0),
                holds, canvas.palette.ink, side);
        }
    }

    /// The last few that there is room for.
    void paintBubbles(Canvas& canvas, const QRectF& area) const {
        const double pitch = isEve() ? 94 : 66;
        const int said = std::min(beat(), count()),
                  first = std::max(0, said - static_cast<int>(area.height() / pitch));
        for (int index = first; index < said; ++index) {
            const Turn& turn = play_.messages()[index];
            const QString words = qs(stances_.nameOf(turn.step) == MessageKind::Other
                                         ? messageText(turn.split, turn.step.part)
                                         : moveText(stances_, turn));
            const bool isLeft = turn.speaker() == 0;
            const double width = Canvas::widthOf(words, QFont::DemiBold, 28) + 40;
            const QRectF bubble(isLeft ? area.left() : area.right() - width,
                                area.top() + (index - first) * pitch, width, 52);
            canvas.painter.setOpacity(index + 1 == beat() ? canvas.motion : 1);
            canvas.panel(bubble,
                         mix(canvas.palette.panel, canvas.palette.player(turn.speaker()), 0.25));
            canvas.text(bubble, words, canvas.palette.ink, Qt::AlignCenter, QFont::DemiBold, 28);
            if (!isEve()) continue;
            canvas.text({area.left(), bubble.bottom() + 2, area.width(), 32},
                        "said " + qs(likelihoodText(turn.split, turn.step.part)),
                        canvas.palette.muted, isLeft ? Qt::AlignLeft : Qt::AlignRight);
        }
        canvas.painter.setOpacity(1);
    }

    static void paintMeter(Canvas& canvas, const QRectF& box, double part,
                           const std::array<QString, 2>& names,
                           const std::array<QColor, 2>& colours) {
        const int percent = qRound(100 * part);
        const QRectF words(box.topLeft(), QSizeF(box.width() / 2, 32)),
            bar(box.left(), box.top() + 36, box.width(), 20);
        canvas.text(words, QString("%1: %2%").arg(names[0]).arg(percent), colours[0], Qt::AlignLeft,
                    QFont::DemiBold);
        canvas.text(words.translated(words.width(), 0),
                    QString("%1: %2%").arg(names[1]).arg(100 - percent), colours[1], Qt::AlignRight,
                    QFont::DemiBold);
        canvas.painter.fillRect(bar, colours[1]);
        canvas.painter.fillRect(QRectF(bar.topLeft(), QSizeF(part * bar.width(), bar.height())),
                                colours[0]);
    }

    /// The chances that Alice is the holder and that the bit is 0.
    QPointF beliefAt(int moment) const {
        const Position& belief = play_.beliefAfter(std::max(0, moment));
        // A wrong bit loses anyway, so Eve supposes that the announced one is right.
        const std::vector<Rational> given = suspicionGiven(belief, play_.announcedBit());
        if (moment > count() && !given.empty())
            return {given[0].get_d(), belief.portion(0) + belief.portion(2)};
        return {belief.portion(0) + belief.portion(1), belief.portion(0) + belief.portion(2)};
    }

    void paintEve(Canvas& canvas, const QRectF& area) const {
        const Colors& palette = canvas.palette;
        canvas.person(area.topLeft() + QPointF(30, 30), 30, none);
        const QRectF title(area.left() + 74, area.top() + 14, area.width() - 74, 32),
            below = area.adjusted(0, 76, 0, 0);
        if (isOver()) {
            const bool isBitRight = play_.announcedBit() == play_.secret() % 2;
            const QString result =
                playersWin()
                    ? (isEve() ? "You lose to the players" : "The players win")
                    : (isBitRight ? (isEve() ? "You caught the holder" : "The holder is caught")
                                  : "The bit was wrong");
            canvas.text(title, result, playersWin() != isEve() ? palette.good : palette.error,
                        Qt::AlignLeft, QFont::Bold, 30);
            const QString aside = play_.leftTheProtocol()
                                      ? "\n\nAlice left the plan, so this result does not count. "
                                        "If they made a habit of it, Eve would know."
                                      : "";
            canvas.paragraph(below, isEve() ? workings() + caption() : caption() + aside,
                             palette.ink);
        } else if (isEve()) {
            canvas.text(title, "You are Eve", palette.ink, Qt::AlignLeft, QFont::Bold, 30);
            canvas.paragraph(below, advice(canvas.audience), palette.ink);
        } else {
            canvas.text(title, "Whom Eve suspects", palette.ink, Qt::AlignLeft, QFont::Bold, 30);
            const QPointF belief =
                beliefAt(beat() - 1) + canvas.motion * (beliefAt(beat()) - beliefAt(beat() - 1));
            paintMeter(canvas, below, belief.x(), {"Alice", "Bob"},
                       {palette.player(0), palette.player(1)});
            canvas.text({below.left(), below.top() + 84, below.width(), 32},
                        "What everybody knows of the bit", palette.ink, Qt::AlignLeft, QFont::Bold);
            paintMeter(canvas, below.translated(0, 120), belief.y(), {"It is 0", "It is 1"},
                       {palette.muted, palette.cycle});
            if (isAnnounced()) {
                canvas.paragraph(
                    below.adjusted(0, 196, 0, 0),
                    QString("The players announce %1. Eve supposes that this is right.")
                        .arg(play_.announcedBit()),
                    palette.ink);
            }
        }
    }

    /// A move of the rule comes with how often the plan makes it with Alice's secret.
    QString answerOnOffer(int part) const {
        const Turn& turn = play_.messages()[beat()];
        const Step step{turn.step.split, part};
        if (stances_.nameOf(step) == MessageKind::Other)
            return "Say " + qs(messageText(turn.split, part));
        return qs(answerText(stances_, turn.split, step) + " (" +
                  chanceText(Instruction(turn.split).chanceOf(part, play_.secret())) + ")");
    }

    void paintButtons(Canvas& canvas, const QRectF& row) const {
        const bool votes = isEve() && isAnnounced() && !isOver(),
                   isCounted = votes && canvas.audience == Audience::Room;
        if (isCounted)
            canvas.button({row.right() - 240, row.top(), 240, row.height()}, "Count again",
                          recount);
        if (isOver())
            canvas.button({row.topLeft(), QSizeF(310, row.height())}, "Deal a new secret", again);
        for (int id = 0; id < 2 && (votes || isAlicesTurn()); ++id) {
            QString name = votes ? "Accuse " + qs(playerName(id)) : answerOnOffer(id);
            if (isCounted) name = qs(playerName(id) + ": " + countText(votes_[id], "vote"));
            canvas.button({row.left() + id * 330, row.top(), 310, row.height()}, name, id, true);
        }
    }

    AnalysisPtr analysis_;
    Stances stances_;
    std::uint64_t seed_;
    Dialogue play_;
    std::array<int, 2> votes_{};
};

}  // namespace

ExhibitPtr talkExhibit(const Props& props) {
    return std::make_shared<TalkExhibit>(props);
}

}  // namespace splitgame::app

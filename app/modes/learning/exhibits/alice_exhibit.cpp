#include <cmath>

#include "base/text.h"
#include "dice/deck_words.h"
#include "modes/learning/exhibits/talk_exhibit.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "play/reasoning.h"

namespace splitgame::app {
namespace {

/// How a chance is rolled: with a common die if that can be exact, and otherwise as a number
/// below 100.
class Die {
public:
    explicit Die(double chance) : chance_(chance) {
        for (const int sides : {6, 4, 8, 10, 12, 20, 7, 9, 100}) {
            if (sides_ == 0 && std::abs(chance * sides - std::round(chance * sides)) < 1e-9)
                sides_ = sides;
        }
    }

    double chance() const { return chance_; }
    /// 0 for a number below 100.
    int sides() const { return sides_; }
    QString name() const {
        return sides_ == 0 ? "a random number below 100"
                           : QString("a die with %1 sides").arg(sides_);
    }
    QString rollText(double roll) const {
        return sides_ == 0 ? qs(fixedText(std::floor(1000 * roll) / 10, 1))
                           : QString::number(static_cast<int>(roll * sides_) + 1);
    }
    QString rangeText(int part) const {
        if (sides_ > 0) return qs(facesText(qRound(chance_ * sides_), part, sides_));
        return (part == 0 ? "below " : "from ") + qs(fixedText(100 * chance_, 1));
    }

private:
    double chance_;
    int sides_ = 0;
};

/// The viewer has Alice's secret, and rolls her die or chooses her answers.
class AliceExhibit final : public TalkExhibit {
public:
    explicit AliceExhibit(const Props& props) : TalkExhibit(props) {}

    QString caption() const override {
        if (beat() == 0)
            return "You are Alice, and Alice " + holdingText(0) +
                   ". The plan says how often to give each answer, "
                   "and a die decides.";
        return (isOver() || isAnnounced() ? "" : rollNote(said() - 1, true)) +
               TalkExhibit::caption();
    }
    QString nextName(Audience audience) const override {
        return isAlicesTurn() ? "Roll the die" : TalkExhibit::nextName(audience);
    }

    void press(int id, Audience /*audience*/) override {
        if (id == Again) {
            dealAgain();
            return;
        }
        if (id < 2) play.answer(beat(), id);
        showBeat(id == Hurry ? count() + 1 : beat() + 1);
    }

    bool meets(const Goal& goal) const override {
        return Exhibit::meets(goal) && !play.leftTheProtocol();
    }

private:
    static constexpr double dieRoom = 100;

    bool knowsSecretOf(int player) const override { return player == 0; }
    bool isAlices(int message) const {
        return message >= 0 && message < count() && play.messages()[message].speaker() == 0;
    }
    bool isAlicesTurn() const { return isAlices(beat()); }
    Die dieAt(int message) const {
        return Die(Instruction(play.messages()[message].split).chanceOf(0, play.secret()));
    }
    QString answerAt(int message, int part) const {
        const Turn& turn = play.messages()[message];
        return qs(answerText(stances, turn.split, {turn.step.split, part}));
    }

    QString rollNote(int message, bool isSentence) const {
        if (!isAlices(message)) return {};
        const std::optional<double> roll = play.rollOf(message);
        if (!roll) return isSentence ? "" : "chosen, not rolled";
        const QString face = dieAt(message).rollText(*roll);
        return isSentence ? "The roll is " + face + ". " : "you rolled " + face + ", unseen by Eve";
    }

    void paintTalk(Canvas& canvas, const QRectF& area) const override {
        const int shown = isAlicesTurn() ? beat() : beat() - 1;
        const bool hasDie = isAlices(shown);
        const QRectF above = area.adjusted(0, 0, 0, hasDie || players() > 2 ? -dieRoom : 0);
        if (players() == 2) {
            paintBubbles(canvas, above, [this](int message) { return rollNote(message, false); });
        } else {
            paintTiles(canvas, above, [](int player) { return QString(player == 0 ? "you" : ""); });
        }
        const QRectF below(above.bottomLeft() + QPointF(0, 4), area.bottomRight());
        if (hasDie) {
            paintDie(canvas, below, shown);
        } else if (players() > 2) {
            canvas.text(below, "Alice " + holdingText(0) + ".", canvas.palette.ink);
        }
    }

    /// The faces in a row, parted where the answer changes.
    void paintDie(Canvas& canvas, const QRectF& area, int message) const {
        const Colors& palette = canvas.palette;
        const Die die = dieAt(message);
        const QRectF line(area.topLeft(), QSizeF(area.width(), 30)), strip = line.translated(0, 33);
        canvas.text(line,
                    QString("With %1, the plan rolls %2:")
                        .arg(holdings[play.secret() < 2 ? play.secret() : 2], die.name()),
                    palette.muted);
        const auto xOf = [&](double part) { return strip.left() + part * strip.width(); };
        canvas.painter.fillRect(strip, palette.hover);
        canvas.painter.fillRect(QRectF(strip.topLeft(), QPointF(xOf(die.chance()), strip.bottom())),
                                mix(palette.panel, palette.player(0), 0.35));
        constexpr int mostNumbered = 20;
        for (int face = 0; die.sides() <= mostNumbered && face < die.sides(); ++face) {
            const QRectF cell(xOf(1.0 * face / die.sides()), strip.top(),
                              strip.width() / die.sides(), strip.height());
            paintBox(canvas.painter, cell, {palette.canvas, 2});
            canvas.text(cell, QString::number(face + 1), palette.ink, Qt::AlignCenter);
        }
        for (const int part : {0, 1}) {
            canvas.strokes.line(QRectF(xOf(part / 2.0), strip.bottom() + 3, strip.width() / 2, 30)
                                    .adjusted(4 * part, 0, 4 * part - 4, 0),
                                die.rangeText(part) + ": " + answerAt(message, part), palette.ink,
                                Canvas::smallText, part == 0 ? Qt::AlignLeft : Qt::AlignRight);
            canvas.written += die.rangeText(part) + ": " + answerAt(message, part);
        }
        const std::optional<double> roll = play.rollOf(message);
        if (message == beat() || !roll) return;
        const int cells = die.sides() > 0 ? die.sides() : 200;
        const double landed = std::floor(*roll * canvas.motion * cells) / cells;
        paintBox(canvas.painter,
                 {xOf(landed), strip.top() - 2, strip.width() / cells, strip.height() + 4},
                 {palette.ink, 4}, {}, 4);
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
        const Position& belief = play.beliefAfter(std::max(0, moment));
        double zero = 0;
        for (int entry = 0; entry < belief.size(); entry += 2) zero += belief.portion(entry);
        // A wrong bit loses anyway, so Eve supposes that the announced one is right.
        const std::vector<Rational> given = suspicionGiven(belief, play.announcedBit());
        if (moment > count() && !given.empty()) return {given[0].get_d(), zero};
        return {belief.portion(0) + belief.portion(1), zero};
    }

    void paintVerdict(Canvas& canvas, const QRectF& title, const QRectF& below) const {
        const Colors& palette = canvas.palette;
        const bool playersWin = play.playersWinAgainst(accused());
        const char* lost =
            play.announcedBit() == play.secret() % 2 ? "The holder is caught" : "The bit was wrong";
        canvas.text(title, playersWin ? "The players win" : lost,
                    playersWin ? palette.good : palette.error, Qt::AlignLeft, QFont::Bold, 30);
        canvas.paragraph(
            below,
            caption() +
                (play.leftTheProtocol()
                     ? "\n\nAlice left the plan, so this play does not count. If she made a habit "
                       "of it, Eve would know. Deal again."
                     : ""),
            palette.ink);
    }

    void paintEve(Canvas& canvas, const QRectF& title, const QRectF& below) const override {
        if (isOver()) {
            paintVerdict(canvas, title, below);
            return;
        }
        const Colors& palette = canvas.palette;
        canvas.text(title, "Whom Eve suspects", palette.ink, Qt::AlignLeft, QFont::Bold, 30);
        const QPointF belief =
            beliefAt(beat() - 1) + canvas.motion * (beliefAt(beat()) - beliefAt(beat() - 1));
        paintMeter(canvas, below, belief.x(), {"Alice", players() == 2 ? "Bob" : "Others"},
                   {palette.player(0), players() == 2 ? palette.player(1) : palette.muted});
        canvas.text({below.left(), below.top() + 84, below.width(), 32}, "What all know of the bit",
                    palette.ink, Qt::AlignLeft, QFont::Bold);
        paintMeter(canvas, below.translated(0, 120), belief.y(), {"It is 0", "It is 1"},
                   {palette.muted, palette.cycle});
        if (isAnnounced())
            canvas.paragraph(below.adjusted(0, 196, 0, 0),
                             announcementText() + " Eve supposes that this is right.", palette.ink);
    }

    void paintButtons(Canvas& canvas, const QRectF& row) const override {
        constexpr int tedious = 8;
        // By the messages so far, since the number still to come would tell of the secret.
        if (!isAnnounced() && beat() >= tedious)
            canvas.button({row.right() - 290, row.top(), 290, row.height()}, "Roll on to the end",
                          Hurry);
        for (int part = 0; part < 2 && isAlicesTurn(); ++part) {
            const double chance = part == 0 ? dieAt(beat()).chance() : 1 - dieAt(beat()).chance();
            const bool isMove =
                stances.nameOf({play.messages()[beat()].step.split, part}) != MessageKind::Other;
            canvas.button({row.left() + part * 420, row.top(), 400, row.height()},
                          (isMove ? "" : "Say ") + answerAt(beat(), part) + " (" +
                              qs(chanceText(chance)) + ")",
                          part);
        }
    }
};

}  // namespace

ExhibitPtr aliceExhibit(const Props& props) {
    return std::make_shared<AliceExhibit>(props);
}

}  // namespace splitgame::app

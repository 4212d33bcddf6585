#include "modes/learning/exhibits/talk_exhibit.h"

#include "base/text.h"
#include "constructions/ladder.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "play/reasoning.h"

namespace splitgame::app {

TalkExhibit::TalkExhibit(const Props& props)
    : Exhibit(props.spec),
      analysis(props.analysis),
      stances(*analysis, props.stop),
      seed(spec().seed ? *spec().seed : std::random_device()()),
      play(analysis, spec().holds, seed) {}

void TalkExhibit::paint(Canvas& canvas, const QRectF& area) const {
    const bool isCrowd = players() > 2;
    const QRectF talk(area.topLeft(), QSizeF(isCrowd ? 740 : 640, area.height() - 66));
    const QRectF side(QPointF(talk.right() + (isCrowd ? 16 : 50), area.top()),
                      QPointF(area.right(), talk.bottom())),
        inside = side.adjusted(20, 10, -20, -6),
        row(area.left(), area.bottom() - 52, area.width(), 52);
    paintTalk(canvas, talk);
    canvas.panel(side, canvas.palette.panel, canvas.palette.line);
    canvas.person(inside.topLeft() + QPointF(26, 28), 26, none);
    paintEve(canvas, {inside.left() + 66, inside.top() + 12, inside.width() - 56, 32},
             inside.adjusted(0, 64, 0, 0));
    if (isOver())
        canvas.button({row.topLeft(), QSizeF(290, row.height())}, "Deal a new secret", Again);
    paintButtons(canvas, row);
}

QString TalkExhibit::announcementText() const {
    return QString("The players announce %1.").arg(play.announcedBit());
}

QString TalkExhibit::caption() const {
    if (isOver())
        return QString("%1 held a %2%3. %4 %5")
            .arg(qs(playerName(play.secret() / 2)), QString::number(play.secret() % 2),
                 play.announcedBit() == play.secret() % 2
                     ? QString()
                     : QString(", but %1 was announced").arg(play.announcedBit()),
                 qs(eveReasoning(ending(), play.announcedBit())), accusationText());
    if (isAnnounced()) return announcementText() + " Who held it?";
    if (beat() == 0) return {};
    const Turn& turn = play.messages()[said() - 1];
    const int passed = said() - saidAt(beat() - 1) - 1;
    const QString lead = passed > 0 ? qs("After " + countText(passed, "more message") + ", ") : "";
    if (stances.nameOf(turn.step) != MessageKind::Other)
        return lead + qs(moveText(stances, turn)) + ".";
    return lead +
           qs(playerName(turn.speaker()) + " says " + messageText(turn.split, turn.step.part)) +
           ".";
}

QString TalkExhibit::accusationText() const {
    const char* lots = players() == 2 ? "tosses a coin, and " : "draws lots, and ";
    return QString("Eve %1accuses %2.")
        .arg(isTie(ending(), play.announcedBit()) ? lots : "", qs(playerName(accused())));
}

QString TalkExhibit::nextName(Audience /*audience*/) const {
    if (isAnnounced()) return "Let Eve accuse";
    if (beat() == talkBeats()) return "Announce a bit";
    return talkBeats() < count() ? "Listen on"
                                 : "Listen to " + qs(playerName(play.messages()[said()].speaker()));
}

bool TalkExhibit::dealAgain() {
    if (!isOver()) return false;
    // Whoever left the plan gets another try with the same secret.
    const std::optional alicesSecret = std::min(play.secret(), 2);
    play = Dialogue(analysis, play.leftTheProtocol() ? alicesSecret : std::nullopt, ++seed);
    showBeat(0);
    return true;
}

QString TalkExhibit::holdingText(int player) const {
    if (!isOver() && !knowsSecretOf(player)) return "holds … ?";
    return play.secret() / 2 == player ? QString("holds a %1").arg(play.secret() % 2)
                                       : "holds nothing";
}

QString TalkExhibit::wordsAt(int message) const {
    const Turn& turn = play.messages()[message];
    return qs(stances.nameOf(turn.step) == MessageKind::Other
                  ? messageText(turn.split, turn.step.part)
                  : moveText(stances, turn));
}

void TalkExhibit::paintHeads(Canvas& canvas, const QRectF& area) const {
    const auto counters =
        said() < count() ? countersAt(play.messages()[said()].split) : std::nullopt;
    for (int player = 0; player < 2; ++player) {
        const Qt::Alignment side = player == 0 ? Qt::AlignLeft : Qt::AlignRight;
        const QRectF words(area.left() + (player == 0 ? 84 : area.width() / 2), area.top() + 4,
                           area.width() / 2 - 84, 32);
        canvas.person({player == 0 ? area.left() + 36 : area.right() - 36, area.top() + 36}, 36,
                      player);
        canvas.text(words, qs(playerName(player)) + (knowsSecretOf(player) ? " (you)" : ""),
                    canvas.palette.player(player), side, QFont::Bold);
        canvas.text(
            words.translated(0, 30).adjusted(player == 0 ? 0 : -30, 0, player == 0 ? 30 : 0, 0),
            holdingText(player) + (counters ? QString(" · rung %1").arg((*counters)[player]) : ""),
            canvas.palette.ink, side);
    }
}

void TalkExhibit::paintBubbles(Canvas& canvas, const QRectF& area,
                               const std::function<QString(int)>& noteOn) const {
    paintHeads(canvas, area);
    const auto heightOf = [&](int message) { return noteOn(message).isEmpty() ? 60 : 90; };
    double y = area.top() + headRoom;
    int first = said();
    for (double room = area.bottom() + 8 - y; first > 0 && heightOf(first - 1) <= room;)
        room -= heightOf(--first);
    for (int index = first; index < said(); y += heightOf(index++)) {
        const Turn& turn = play.messages()[index];
        const QString words = (first > 0 ? QString("%1.  ").arg(index + 1) : "") + wordsAt(index);
        const bool isLeft = turn.speaker() == 0;
        const double width = Canvas::widthOf(words, QFont::DemiBold, 28) + 40;
        const QRectF bubble(isLeft ? area.left() : area.right() - width, y, width, 50);
        canvas.painter.setOpacity(index + 1 == said() && !isAnnounced() ? canvas.motion : 1);
        canvas.panel(bubble,
                     mix(canvas.palette.panel, canvas.palette.player(turn.speaker()), 0.25));
        canvas.text(bubble, words, canvas.palette.ink, Qt::AlignCenter, QFont::DemiBold, 28);
        canvas.text({area.left(), bubble.bottom() + 1, area.width(), 32}, noteOn(index),
                    canvas.palette.muted, isLeft ? Qt::AlignLeft : Qt::AlignRight);
    }
    canvas.painter.setOpacity(1);
}

/// Of many, nobody remembers who said what. So a tile has the first words and the last.
QString TalkExhibit::wordsOf(int player) const {
    QStringList words;
    for (const Turn& turn : std::span(play.messages()).first(said())) {
        if (turn.speaker() != player) continue;
        words.resize(std::min<qsizetype>(1, words.size()));
        words += qs(messageText(turn.split, turn.step.part));
    }
    words.removeDuplicates();
    return words.join(' ');
}

QList<QRectF> TalkExhibit::paintTiles(Canvas& canvas, const QRectF& area,
                                      const std::function<QString(int)>& cornerOf) const {
    const int columns = players() <= 4 ? 2 : (players() <= 9 ? 3 : 4),
              rows = (players() + columns - 1) / columns;
    const QSizeF pitch(area.width() / columns, std::min(130.0, area.height() / rows));
    const int speaker = said() > 0 && !isAnnounced() ? play.messages()[said() - 1].speaker() : none;
    QList<QRectF> tiles;
    for (int player = 0; player < players(); ++player) {
        const int row = player / columns;
        const QRectF tile(
            area.topLeft() + QPointF(player % columns * pitch.width(), row * pitch.height()),
            pitch - QSizeF(6, 6));
        const QColor colour = canvas.palette.player(player);
        const bool isLit = player == speaker || (isOver() && player == play.secret() / 2);
        canvas.panel(tile, mix(canvas.palette.panel, colour, isLit ? 0.25 : 0.05),
                     isLit ? colour : canvas.palette.line);
        const QRectF line(tile.left() + 10, tile.center().y() - 29, tile.width() - 20, 29);
        canvas.text(line, qs(playerName(player)), colour, Qt::AlignLeft, QFont::Bold);
        canvas.text(line, cornerOf(player), canvas.palette.ink, Qt::AlignRight, QFont::DemiBold);
        // Narrowed and not cut, since no author can shorten it.
        canvas.strokes.line(line.translated(0, 29), wordsOf(player), canvas.palette.ink,
                            Canvas::smallText);
        canvas.written += wordsOf(player);
        tiles += tile;
    }
    return tiles;
}

}  // namespace splitgame::app

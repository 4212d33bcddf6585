#pragma once

#include "board/stances.h"
#include "modes/learning/exhibits/exhibit.h"
#include "play/dialogue.h"

namespace splitgame::app {

/// A play as somebody at the table sees it: two players' speech bubbles, or a tile for each of
/// more. Its beats are the messages, then the announcement, and then the truth.
class TalkExhibit : public Exhibit {
public:
    void paint(Canvas& canvas, const QRectF& area) const final;
    QString caption() const override;
    QString nextName(Audience audience) const override;
    bool dealAgain() override;

protected:
    /// The ids of controls. Those below are a suspect's, or an answer's.
    enum Button : std::uint8_t { Again = maxPlayers, Recount, Hurry };

    explicit TalkExhibit(const Props& props);

    /// How many beats the messages take, and how many of them are said at a beat.
    virtual int talkBeats() const { return count(); }
    virtual int saidAt(int beat) const { return beat; }
    /// Whether the viewer knows that player's secret during the play.
    virtual bool knowsSecretOf(int player) const = 0;
    /// At the verdict.
    virtual int accused() const { return play.accused(); }
    virtual QString accusationText() const;
    virtual void paintTalk(Canvas& canvas, const QRectF& area) const = 0;
    /// In the panel on the right, beside Eve's head and below it.
    virtual void paintEve(Canvas& canvas, const QRectF& title, const QRectF& below) const = 0;
    virtual void paintButtons(Canvas& canvas, const QRectF& row) const = 0;

    int lastOwnBeat() const final { return talkBeats() + 2; }
    int players() const { return ending().players(); }
    int count() const { return static_cast<int>(play.messages().size()); }
    int said() const { return beat() >= talkBeats() ? count() : saidAt(beat()); }
    const Position& ending() const { return play.beliefAfter(count()); }
    bool isAnnounced() const { return beat() > talkBeats(); }
    bool isOver() const { return beat() == lastOwnBeat(); }
    QString holdingText(int player) const;
    QString announcementText() const;

    static constexpr double headRoom = 84;
    void paintHeads(Canvas& canvas, const QRectF& area) const;
    /// The two heads, and the last few messages that there is room for. `noteOn` gives a line for
    /// below a message.
    void paintBubbles(Canvas& canvas, const QRectF& area,
                      const std::function<QString(int message)>& noteOn) const;
    /// Returns the tiles. `cornerOf` gives a word or two for the right of a player's name.
    QList<QRectF> paintTiles(Canvas& canvas, const QRectF& area,
                             const std::function<QString(int player)>& cornerOf) const;

    const AnalysisPtr analysis;
    const Stances stances;
    /// Of the deal that is being played.
    std::uint64_t seed;
    Dialogue play;

private:
    /// A move of the rule with its speaker, or else the words in quotation marks.
    QString wordsAt(int message) const;
    QString wordsOf(int player) const;
};

}  // namespace splitgame::app

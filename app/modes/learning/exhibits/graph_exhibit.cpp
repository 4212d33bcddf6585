
#include "base/text.h"
#include "constructions/ladder.h"
#include "lessons/talk_order.h"
#include "modes/learning/exhibits/exhibit.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "support/size.h"
#include "views/graph/scene.h"

namespace splitgame::app {
namespace {

QString spokenSplit(const Split& split) {
    if (!split.isRound()) return "Nobody speaks. The players only give up some of the mass.";
    const std::array<Rational, 3> chances{
        split.chanceOfLeft(2 * split.speaker()), split.chanceOfLeft(2 * split.speaker() + 1),
        shareOf(split.parts()[0], split.whole(), split.speaker())};
    const auto often = [](const Rational& chance) -> QString {
        if (chance == 0 || chance == 1) return chance == 0 ? "never" : "always";
        if (chance.get_den() > 10) return qs(chanceText(chance.get_d())) + " of the time";
        return qs(countText(chance.get_num().get_si(), "time") + " in " +
                  chance.get_den().get_str());
    };
    const QString holding =
        chances[0] == chances[1]
            ? often(chances[0]) + " with either bit"
            : QString("%1 with a 0, %2 with a 1,").arg(often(chances[0]), often(chances[1]));
    return QString("%1 says %2 %3 and %4 with nothing.")
        .arg(qs(playerName(split.speaker())), qs(messageText(split, 0)), holding,
             often(chances[2]));
}

/// A protocol split by split: the newest one large, and beside it the outline of all so far.
class GraphExhibit final : public Exhibit {
public:
    explicit GraphExhibit(const Props& props)
        : Exhibit(props.spec),
          whole_(props.analysis),
          splits_(splitsInTalkOrder(*whole_, DiagramSpec::defaultDetail)) {
        for (int count = 0; count <= sizeOf(splits_); ++count) {
            revealed_.push_back(analyse({.start = whole_->protocol().start,
                                         .splits = {splits_.begin(), splits_.begin() + count}},
                                        props.stop));
            scores_.push_back(scoreAfterAll(revealed_.back()->graph(), props.stop));
        }
    }

    void paint(Canvas& canvas, const QRectF& area) const override {
        const Analysis& sofar = *revealed_[beat()];
        SplitPicture picture{sofar.protocol().start, {}, winsOnStopping(sofar.protocol().start)};
        if (beat() > 0) {
            const Split& split = splits_[beat() - 1];
            picture = {split.whole(), split, scalingOf(split.whole())};
            for (int part = 0; part < sizeOf(split.parts()); ++part)
                picture.partNotes += fateOf(split, part);
        }
        picture.paint(canvas, area.adjusted(400, 0, 0, 0));
        const QRectF left(area.topLeft(), QSizeF(390, 32));
        canvas.text(left,
                    beat() == 0 ? "Score of silence"
                                : "Score if they stop after split " + QString::number(beat()),
                    canvas.palette.muted);
        const QString score = qs(scoreText({scores_[beat()]}));
        canvas.text(left.translated(0, 38),
                    score.size() > 19 ? qs(scoreParts({scores_[beat()]}).second) : score,
                    canvas.palette.ink, Qt::AlignLeft, QFont::Bold, 34);
        if (beat() > 0)
            paintOutline(canvas, {area.left(), area.top() + 90, 370, area.height() - 90},
                         revealed_[beat()], picture.whole);
    }

    QString caption() const override {
        if (beat() == 0)
            return "Nobody has spoken yet. The card shows what Eve believes at the start.";
        const Split& split = splits_[beat() - 1];
        const std::string note = noteBesideCounters(split);
        const QString gist =
            note.empty() ? qs(splitText(split)) + "." : qs(note).simplified().left(160);
        QString words = gist + " " + spokenSplit(split);
        if (scores_[beat()] == scores_[beat() - 1] && scores_[beat()] < scores_.back())
            words += " The score stays for now, and rises with later splits.";
        if (beat() < lastOwnBeat()) return words;
        return words + (sizeOf(splits_) >= whole_->summary().splits
                            ? " That is the whole protocol."
                            : " The protocol goes on, with splits that fewer plays come to.");
    }
    QString nextName(Audience /*audience*/) const override { return "Next split"; }

private:
    int lastOwnBeat() const override { return sizeOf(splits_); }

    /// Of a card against the part that it was a moment ago.
    QString scalingOf(const Position& whole) const {
        for (const Split& earlier : std::span(splits_).first(beat() - 1)) {
            for (const Position& part : earlier.parts()) {
                if (part.hasCountsOf(whole) && part != whole && hasShortEntries(part) &&
                    hasShortEntries(whole))
                    return "the same card, × " +
                           qs(shortText(Rational(whole.mass() / part.mass())));
            }
        }
        return {};
    }

    QString fateOf(const Split& split, int index) const {
        const Position& part = split.parts()[index];
        if (part.isZero()) return {};
        const auto isOnItsRay = [&](const Split& other) { return Ray(other.whole()) == Ray(part); };
        if (std::any_of(splits_.begin(), splits_.begin() + beat(), isOnItsRay))
            return "as seen before";
        const bool goesOn = leadingSplit(*whole_, whole_->graph().find(part)) != none;
        if (goesOn && index == 1 && Ray(part) == Ray(split.parts()[0])) return "its mirror image";
        return goesOn ? "goes on" : winsOnStopping(part);
    }

    static void paintOutline(Canvas& canvas, const QRectF& box, const AnalysisPtr& sofar,
                             const Position& current) {
        const Colors& palette = canvas.palette;
        const Scene scene(sofar, DiagramSpec());
        const QRectF all = scene.bounds();
        const double zoom =
            std::min({1.2, (box.width() - 24) / all.width(), (box.height() - 24) / all.height()});
        const QPointF shift = box.center() - zoom * all.center();
        const QTransform fit(zoom, 0, 0, zoom, shift.x(), shift.y());
        canvas.panel(box, palette.panel, palette.line);
        for (int index = 0; const Diagram::Edge& edge : scene.diagram.edges) {
            const QColor colour = edge.closesCycle ? palette.cycle : palette.player(edge.speaker);
            canvas.painter.strokePath(fit.map(scene.paths[index++]), {colour, 2.5});
        }
        for (const Diagram::Item& item : scene.diagram.items) {
            if (!item.isPosition()) continue;
            const bool isCurrent =
                item.kind != Diagram::Kind::Reference && Ray(item.position) == Ray(current);
            paintBox(canvas.painter, fit.mapRect(toRect(item.box)),
                     {isCurrent ? palette.ink : palette.faint, 1.5},
                     isCurrent ? palette.ink : palette.chrome, 4);
        }
    }

    AnalysisPtr whole_;
    std::vector<Split> splits_;
    /// Of no split, of the first, of the first two, and so on.
    std::vector<AnalysisPtr> revealed_;
    /// Of each of these. A hint counts at once, and so lowers the score until it is made use of.
    std::vector<Rational> scores_;
};

}  // namespace

ExhibitPtr graphExhibit(const Props& props) {
    return std::make_shared<GraphExhibit>(props);
}

}  // namespace splitgame::app

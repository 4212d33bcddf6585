#include "modes/searching/picture/narration.h"

#include <cmath>

#include "base/text.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

QString passName(int step) {
    return QString("iteration %1, %2 pass")
        .arg((step + 1) / 2)
        .arg(step % 2 == 1 ? "splitting" : "scaling");
}

void narrateLattice(const Frame& frame, const LatticeFrame& lattice, Narration& words) {
    const Moment moment = frame.wish.moment;
    words.figureNote =
        QString("%1 is worth %2 of %3")
            .arg(pointText(lattice.start, lattice.players), qs(valueText(lattice.startValue, 4)))
            .arg(massOf(lattice.start));
    words.title = sentence(passName(moment.tick)).chopped(1);
    if (moment.update != Moment::whole) {
        words.title += QString(": update %1 of %2 %3")
                           .arg(moment.update + 1)
                           .arg(lattice.updates)
                           .arg(frame.wish.slice ? "in this slice" : "that the start needs");
    } else {
        words.title += " is over";
    }
    if (sizeOf(frame.wish.trail) > 1) {
        constexpr int mostShown = 5;
        const std::vector<FrameWish::Probe>& trail = frame.wish.trail;
        QStringList way(sizeOf(trail) > mostShown ? 1 : 0, "…");
        for (const FrameWish::Probe& probe :
             std::span(trail).last(std::min(mostShown, sizeOf(trail))))
            way += pointText(probe.point, lattice.players);
        words.title = "Following a value back";
        words.text =
            "Each value rests on older ones, down to where the players stop. The splits on "
            "the way are a protocol.\n" +
            way.join(" → ");
    } else if (moment.tick == 0) {
        words.title = "Before the first pass";
        words.text = QString(
                         "A position is what Eve believes: a weight, or mass, for each player "
                         "holding each bit. Its value is how much of that mass the players win. "
                         "The table has all positions up to %1, each at first with what silence "
                         "wins. The aim is to raise the start.")
                         .arg(lattice.slice.side - 1);
    } else if (moment.tick % 2 == 1) {
        words.text =
            moment.tick == 1
                ? "Each position tries every split, which is one message, and keeps the "
                  "best sum of its two parts. Parts are lighter than their whole, so going "
                  "from light to heavy finds them ready."
                : "Scaling has raised some small positions. So every split that has one "
                  "of them as a part is now worth more, and the gain climbs up to the "
                  "start.";
    } else {
        words.text =
            "Small whole numbers allow only coarse splits. A multiple of a position is "
            "the same game with room for finer ones, so the small position takes the "
            "multiple's value, scaled down.";
    }
}

void narrateRays(const Frame& frame, const RaysFrame& rays, Narration& words) {
    if (!rays.rows) {
        words.title = "Before the first pass";
        words.text =
            "A ray is a position with all its multiples, so this search needs no whole numbers. A "
            "point of the board is what Eve believes about the bit. Alice's messages move it "
            "sideways, and Bob's up and down. So far nobody speaks.";
        return;
    }
    words.title = QString("Iteration %1, on a grid of %2 × %2 points")
                      .arg(frame.wish.moment.tick)
                      .arg(rays.rows->last() + 1);
    words.text = rays.passOnGrid == frame.wish.moment.tick
                     ? "In every row, Alice splits wherever a mix of two other points earns more. "
                       "Bob does the same in the columns. The board shows the best protocol so far."
                     : "A finer grid starts afresh, with its lines where the last strategy went. "
                       "The board keeps the best protocol until this grid beats it.";
}

void narrateLevels(const Frame& frame, const LevelsFrame& levels, Narration& words) {
    if (frame.isLast) {
        words.title = "The result";
        words.text = "The best plan has been turned into exact numbers, and proved.";
    } else if (frame.wish.moment.tick == 0) {
        words.title = "Before the search";
        words.text =
            "The players vote, and then those who hold nothing drop out one by one. The search has "
            "to beat that.";
    } else if (!levels.levels.empty()) {
        words.title = QString("Solving a grid of %1 levels").arg(levels.levels.size() - 1);
        words.text = QString(
            "Every player stands on a crossing of the blue lines, and a message is a lottery among "
            "those. The dots show the best protocol until this grid is solved.");
    } else {
        words.title = "Leaving the grid";
        words.text =
            "The masses move to where they earn most. In between, shared positions come apart, and "
            "new splits are tried.";
    }
}

QString gainSentence(const Frame& frame) {
    const double before = frame.progress.value,
                 gain = frame.analysis->approximateRate(Graph::start) - before;
    if (frame.options.engine == EngineKind::Rays)
        return "This search closed its cycles itself, so the linear program only confirms them.";
    if (gain < 1e-10) return "Here the search had left nothing to add.";
    const int places = std::max(5, placesToShow(gain));
    return QString("With no new split, the start rises from %1 to %2.")
        .arg(qs(fixedText(before, places)), qs(fixedText(before + gain, places)));
}

void narrateAct(const Frame& frame, Narration& words) {
    const bool isOwn = frame.folding && frame.folding->isSearchsOwn;
    if (frame.act == Act::Chain) {
        words.title = "Linear program, 1 of 4: the chain";
        words.text = isOwn ? "Follow the start's value back, and after a while one position comes "
                             "again and again, each time with its value from an earlier iteration. "
                             "The chain ends only because the search did not run for ever."
                           : "Play can lead from a position back to itself. Here is one such way, "
                             "cut open: each lap that is allowed adds to the value.";
    } else if (frame.act == Act::Fold) {
        words.title = "Linear program, 2 of 4: the chain becomes a cycle";
        words.text =
            "The linear program gives a position one unknown value, for all iterations and "
            "all multiples. So the copies fall together, and play may go round any number "
            "of times.";
    } else if (frame.act == Act::Fade && frame.folding->laps.empty()) {
        words.title = "Linear program: no cycle to close";
        words.text =
            "The linear program gives a position one value, for all iterations and all "
            "multiples, so each gets the best split that any of its copies had. " +
            gainSentence(frame);
    } else if (frame.act == Act::Fade) {
        words.title = "Linear program, 3 of 4: what is not needed fades";
        words.text =
            "Each split is a constraint: a position is worth at least its parts. Only the "
            "best split of a position is tight. The others are slack and are dropped, and so is "
            "whatever play no longer reaches.";
    } else if (frame.act == Act::Rise) {
        words.title = "Linear program, 4 of 4: the limit";
        words.text =
            "Every lap adds a little less than the one before. The linear program goes "
            "straight to the limit of endless laps. " +
            gainSentence(frame);
    } else {
        words.title = "The result";
        words.text = QString(
                         "%1, with a score that is proved in exact arithmetic. Inspect shows "
                         "how it plays, and where the score comes from.")
                         .arg(qs(countText(frame.analysis->summary().positions, "position")));
    }
}

Recipe latticeRecipe(const Frame& frame, const LatticeFrame& lattice) {
    if (!frame.wish.trail.empty()) {
        return {"Algorithm 2: from a value to its protocol",
                {{0, "Look up the last update of the position."},
                 {1, "None: the players stop here."},
                 {1, "A split: keep it, and look up both parts."},
                 {1, "A scaling: look up the multiple, as it was one pass earlier."}},
                1 + lattice.shown.kind};
    }
    const int tick = frame.wish.moment.tick;
    return {
        "Algorithm 1: the lattice search",
        {{0, "Give each position what stopping pays."},
         {0, "Repeat:"},
         {1,
          "Splitting: from light to heavy, if two parts together are worth more, take their sum."},
         {1,
          frame.options.scalingStep
              ? "Scaling: if the value of k times the position, divided by k, is more, take that."
              : "Scaling is switched off."},
         {0, "Hand the splits to the linear program."}},
        tick == 0 ? 0 : 3 - tick % 2};
}

}  // namespace

Narration narrate(const Frame& frame) {
    Narration words;
    if (frame.levels) {
        narrateLevels(frame, *frame.levels, words);
    } else if (frame.act != Act::Searching) {
        narrateAct(frame, words);
    } else if (frame.lattice) {
        narrateLattice(frame, *frame.lattice, words);
    } else if (frame.rays) {
        narrateRays(frame, *frame.rays, words);
    }
    words.isProved = frame.rays || frame.levels || frame.isLast || frame.act == Act::Rise;
    words.figureCaption =
        words.isProved ? "Success probability, proved" : "The search's value of the start";
    words.figure = qs(estimateText(frame.progress.value, 7));
    if (!words.isProved) return words;
    // A fraction goes below its decimal.
    const auto [fraction, figure] = scoreParts(frame.analysis->successProbability());
    words.figure = qs(figure);
    if (!fraction.empty()) words.figureNote = "exactly " + qs(fraction);
    return words;
}

QString pointText(const LatticeTable::Point& point, int players) {
    QStringList entries;
    for (int entry = 0; entry < 2 * players; ++entry) entries += QString::number(point[entry]);
    return "(" + entries.join(",") + ")";
}

QString sliceText(const LatticeTable::Point& point, int players) {
    if (players == 2) return QString("Bob has %1 and %2").arg(point[2]).arg(point[3]);
    return "the others have " + pointText(point, players).section(',', 2).chopped(1);
}

QString derivationTitle(const Derivation& how) {
    return how.kind == Derivation::Stopping ? "Not raised so far"
                                            : "Raised in " + passName(how.step);
}

QString derivationText(const Derivation& how, int players) {
    const int places = placesToShow(how.value - how.before);
    const auto number = [places](double value) { return qs(valueText(value, places)); };
    const QString whole = pointText(how.point, players);
    if (how.kind == Derivation::Stopping) {
        return QString(
                   "If the players stop at %1 and announce a bit, they win %2 of its mass of %3.")
            .arg(whole, number(how.value))
            .arg(massOf(how.point));
    }
    if (how.kind == Derivation::Scaling) {
        return QString(
                   "%1 is %2 times %3. It is worth %4, so %3 is worth %4 ÷ %2 = %5, which beats "
                   "%6.")
            .arg(pointText(how.sources[0].point, players), QString::number(how.factor), whole,
                 number(how.sources[0].value), number(how.value), number(how.before));
    }
    const int dropped =
        massOf(how.point) - massOf(how.sources[0].point) - massOf(how.sources[1].point);
    return QString(
               "%1 splits %2 by a message; a silent player's mass is shared in proportion. The "
               "parts are worth %3 + %4 = %5, which beats %6.")
               .arg(qs(playerName(how.speaker)), whole, number(how.sources[0].value),
                    number(how.sources[1].value), number(how.value), number(how.before)) +
           (dropped > 0 ? QString(" Rounding gives up %1 of the mass.").arg(dropped) : QString());
}

Recipe recipeFor(const Frame& frame) {
    if (frame.lattice) return latticeRecipe(frame, *frame.lattice);
    if (frame.levels) {
        const int working = frame.levels->levels.empty() ? 2 : 1;
        return {"The level search",
                {{0, "Begin with the vote and dropping out."},
                 {0, "On finer and finer grids of masses, give each position its best message."},
                 {0, "Move the best plan off the grid, and reshape it."},
                 {0, "Prove the result in exact arithmetic."}},
                frame.isLast ? 3 : (frame.wish.moment.tick == 0 ? 0 : working)};
    }
    if (frame.act == Act::Searching) {
        const bool isFresh = !frame.rays || !frame.rays->rows;
        return {"The ray search",
                {{0, "Lay a grid over the board. Each point begins with what stopping pays."},
                 {0,
                  "Repeat: in each row, let Alice split wherever the profit dips. By symmetry, "
                  "that serves Bob in the columns."},
                 {0, "Read off a protocol, and go to a finer grid."},
                 {0, "Hand the splits to the linear program."}},
                isFresh ? 0 : 1};
    }
    return {
        "The linear program",
        {{0, "Collect the splits behind the start's value."},
         {0, "Give each position one unknown."},
         {0, "Find the least values that all splits force, and drop the splits that are slack."},
         {0, "Prove the result in exact arithmetic."}},
        std::min(3, static_cast<int>(frame.act) - 1)};
}

}  // namespace splitgame::app

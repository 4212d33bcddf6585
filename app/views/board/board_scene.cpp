#include "views/board/board_scene.h"

#include <numeric>

#include "base/text.h"
#include "game/known_values.h"
#include "notation/stance_words.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

using Mark = Board::Mark;

constexpr int shadeCount = 256;
/// Less than this is rounding.
constexpr double leastAmount = 1e-11;

/// A scale of colours as a table, since a large board asks for it a million times.
class Shades {
public:
    explicit Shades(const std::function<QColor(double)>& colourAt) {
        for (int shade = 0; shade < shadeCount; ++shade)
            table_[shade] = colourAt(shade / (shadeCount - 1.0)).rgb();
    }
    QRgb operator()(double amount) const {
        return table_[static_cast<int>(std::clamp(amount, 0.0, 1.0) * (shadeCount - 1))];
    }

private:
    std::array<QRgb, shadeCount> table_{};
};

/// The least and the most of the values. Among many, a few outliers must not set the scale.
std::array<double, 2> usualRange(std::vector<double> values) {
    if (values.empty()) return {1, 1};
    const int outliers = sizeOf(values) / 100;
    std::ranges::nth_element(values, values.begin() + outliers);
    const double least = values[outliers];
    std::ranges::nth_element(values, values.end() - 1 - outliers);
    return {least, values.end()[-1 - outliers]};
}

Legend::Entry colourEntry(const QColor& colour, const QString& words, Glyph glyph = Glyph::Disc) {
    return {glyph, colour, words, false, Legend::Entry::Colour};
}

class Colourist {
public:
    explicit Colourist(BoardScene& scene)
        : scene_(scene),
          palette_(scene.palette),
          layer_(scene.layers[scene.ownLayer]),
          board_(*layer_.board),
          marks_(board_.marks()),
          legend_(scene.legend),
          pale_(mix(palette_.canvas, palette_.faint, 0.4).rgb()) {}

    void bySuspicion() {
        std::vector<double> leanings;
        for (const Mark& mark : marks_) {
            if (!mark.isEnding()) leanings.push_back(std::abs(mark.suspicion - 0.5));
        }
        const double most = std::clamp(std::ceil(20 * usualRange(leanings)[1]) / 20, 0.05, 0.5);
        // Most plays pass where Eve suspects both alike, so that must stand out from a dark canvas.
        const QColor even = palette_.isDark ? palette_.muted
                                            : mix(palette_.line, palette_.faint,
                                                  BoardScene::isSmall(board_) ? 1 : 0.25);
        const Shades shades([&](double amount) {
            if (palette_.isPrint) return palette_.heat(amount);
            return mix(even, palette_.player(amount > 0.5 ? 0 : 1), std::abs(2 * amount - 1));
        });
        colourEach([&](const Mark& mark) {
            const double leaning = (mark.suspicion - 0.5) / (2 * most);
            return std::array{shades(0.5 + leaning), shades(0.5 - leaning)};
        });
        const QString end = ", " + qs(percentText(0.5 + most));
        legend_ = {{stopsOf(shades), nameOf(1) + end, nameOf(0) + end}};
    }

    void byStance() {
        if (!board_.stances().fit()) {
            bySpeaker();
            legend_.title = "By speaker, since no stances fit";
            return;
        }
        // Both back the bit on half of the board, which must not drown the two other sheets.
        const QColor shared =
            palette_.isPrint ? mix(palette_.canvas, palette_.ink, 0.25)
                             : mix(palette_.faint, palette_.muted, palette_.isDark ? 0.2 : 0.3);
        const std::array colours{
            palette_.player(0),
            palette_.isPrint ? mix(palette_.canvas, palette_.ink, 0.6) : palette_.player(1),
            shared};
        const auto colourIn = [&](const Mark& mark, MirrorImage image) {
            if (!mark.stance) return palette_.ink.rgb();
            // A sheet that stands alone is pale, under its arrows.
            return mix(palette_.canvas, colours[mark.stance->seenIn(image).backer],
                       layer_.only ? 0.45 : 1)
                .rgb();
        };
        colourEach([&](const Mark& mark) {
            return std::array{colourIn(mark, {}), colourIn(mark, {.swapsPair = true})};
        });
        std::ranges::stable_partition(layer_.order, [&](int mark) {
            return marks_[mark].stance && marks_[mark].stance->backer == Stance::both;
        });
        for (int backer = 0; backer <= Stance::both; ++backer) {
            if (layer_.only && layer_.only->backer != backer) continue;
            const QString who =
                backer == Stance::both ? "both back a bit" : nameOf(backer) + " backs a bit alone";
            legend_.entries += colourEntry(
                colours[backer], layer_.only ? "only “" + qs(stanceText(*layer_.only)) + "”" : who,
                // In print, a disc would look like an ending.
                palette_.isPrint ? Glyph::Across : Glyph::Disc);
        }
    }

    void bySpeaker() {
        const QColor first = palette_.player(0), second = palette_.player(1);
        colourEach([&](const Mark& mark) {
            if (mark.axis == Board::Axis::Neither) return both(palette_.muted.rgb());
            return mark.axis == Board::Axis::Across ? std::array{first.rgb(), second.rgb()}
                                                    : std::array{second.rgb(), first.rgb()};
        });
        legend_.entries = {colourEntry(first, nameOf(0) + " speaks", Glyph::Across),
                           colourEntry(second, nameOf(1) + " speaks", Glyph::Up)};
    }

    void byCycles() {
        colourEach(
            [&](const Mark& mark) { return both(mark.isOnCycle ? palette_.cycle.rgb() : pale_); });
        std::ranges::stable_partition(layer_.order,
                                      [&](int mark) { return !marks_[mark].isOnCycle; });
    }

    /// Marks whose amount is 0 are pale. The scale is logarithmic unless it counts rounds.
    void byAmount(const std::function<double(const Mark&)>& amountOf,
                  const std::function<QString(double)>& wordsFor, bool isLogarithmic = true) {
        std::vector<double> amounts;
        for (const Mark& mark : marks_) {
            if (amountOf(mark) > leastAmount && !keepsItsColour(mark))
                amounts.push_back(amountOf(mark));
        }
        auto [least, most] = usualRange(amounts);
        // What is far smaller than the largest hardly counts, and must not use up the colours.
        if (isLogarithmic) least = std::max(least, most / 1000);
        const auto stretched = [&](double amount) {
            return isLogarithmic ? std::log(amount) : amount;
        };
        const double low = stretched(least), span = stretched(most) - low;
        const Shades shades([&](double amount) { return palette_.heat(amount); });
        colourEach([&](const Mark& mark) {
            const double amount = amountOf(mark);
            if (amount <= leastAmount) return both(pale_);
            return both(shades(span > 0 ? (stretched(amount) - low) / span : 0.5));
        });
        if (amounts.empty()) return;
        legend_ = {{stopsOf(shades),
                    (std::ranges::min(amounts) < least ? "≤ " : "") + wordsFor(least),
                    (std::ranges::max(amounts) > most ? "≥ " : "") + wordsFor(most)}};
    }

    /// A few places get halos, and many get a scale of colours.
    void light(const std::vector<double>& amounts, const QString& caption) {
        constexpr int mostHalos = 60;
        scene_.amounts = amounts;
        scene_.amountsCaption = caption;
        const auto amountOf = [&](const Mark& mark) {
            return mark.isUsed ? amounts[mark.node] : 0;
        };
        const auto isUnlit = [&](int mark) { return amountOf(marks_[mark]) <= leastAmount; };
        const auto lit = std::ranges::stable_partition(layer_.order, isUnlit);
        const int places = sizeOf(lit);
        if (places > mostHalos) {
            std::ranges::stable_sort(lit, {}, [&](int mark) { return amountOf(marks_[mark]); });
            layer_.isPlain = true;
            byAmount(amountOf, [](double amount) { return qs(smallNumberText(amount)); });
            legend_.title = caption;
            return;
        }
        const double most = std::ranges::max(amounts);
        for (const int mark : lit) scene_.halos.emplace_back(mark, amountOf(marks_[mark]) / most);
        for (int mark = 0; mark < sizeOf(marks_) && !BoardScene::isSmall(board_); ++mark) {
            for (QRgb& colour : layer_.colours[mark])
                colour = mix(palette_.canvas, colour, isUnlit(mark) ? 0.35 : 1).rgb();
        }
        legend_.entries.prepend(
            {Glyph::Halo, palette_.heat(0.5), caption + (places == 0 ? ": nowhere" : "")});
    }

    /// The rest steps back, and a place on the lap needs no halo.
    void showLap(const LineOfPlay& lap, const QString& caption) {
        scene_.lap = spotsAlong(lap);
        std::erase_if(scene_.halos, [&](const std::pair<int, double>& halo) {
            return std::ranges::any_of(lap.turns(), [&](const Turn& turn) {
                return turn.step.split == marks_[halo.first].split;
            });
        });
        legend_.entries.removeIf(
            [](const Legend::Entry& entry) { return entry.glyph == Glyph::Halo; });
        if (!scene_.halos.empty())
            legend_.entries.prepend(
                {Glyph::Halo, palette_.heat(0.5), "on the cycle's other loops"});
        for (int mark = 0; mark < sizeOf(marks_) && layer_.isSmall; ++mark) {
            for (QRgb& colour : layer_.colours[mark])
                colour = mix(palette_.canvas, colour, 0.45).rgb();
        }
        const bool isMirrored = distanceBetween(scene_.lap.front(), scene_.lap.back()) > 1e-5;
        legend_.entries.prepend(
            {Glyph::Arrow, palette_.cycle, caption + (isMirrored ? ", as a mirror image" : "")});
    }

    void explainSigns() {
        const QString level = board_.baseline().isTwoBit() ? "1/3" : "silence";
        const auto has = [&](const auto& test) {
            return std::ranges::any_of(marks_, [&](const Mark& mark) {
                const auto isDrawn = [&](MirrorImage image) { return layer_.shows(mark, image); };
                return test(mark) && std::ranges::any_of(allMirrorImages, isDrawn);
            });
        };
        const auto showsAsOpen = [&](const Mark& mark) {
            return mark.isEnding() && BoardScene::isSmall(board_) &&
                   BoardScene::isOpen(board_, mark.node);
        };
        if (!layer_.isPlain && has(showsAsOpen))
            legend_.entries += {Glyph::Plus, palette_.ink, "open position: more could be said"};
        for (const auto& [verdict, words] :
             {std::pair(Verdict::Better, "wins more than "),
              std::pair(Verdict::Same,
                        board_.baseline().isTwoBit() ? "wins exactly " : "wins as much as "),
              std::pair(Verdict::Worse, "wins less than ")}) {
            const Verdict wanted = verdict;
            if (layer_.isPlain || !has([&](const Mark& mark) {
                    return (board_.endingAt(mark.node) == wanted && !showsAsOpen(mark)) ||
                           std::ranges::count(mark.arms, std::optional(wanted),
                                              &Board::Arm::trimmedEnding) > 0;
                }))
                continue;
            legend_.entries += {BoardScene::endingGlyph(verdict), scene_.endingColour(verdict),
                                QString("ending, ") + words + level, false, Legend::Entry::Ending};
        }
        const bool isSmall = BoardScene::isSmall(board_);
        if (board_.analysis().summary().cycles > 0 && !layer_.isPlain) {
            const bool showsRings = scene_.colouring != BoardColouring::Cycles;
            legend_.entries += {showsRings ? Glyph::Ring : Glyph::Disc, palette_.cycle,
                                "on a cycle", showsRings && !isSmall};
        }
        if (!isSmall && !layer_.only)
            legend_.entries += {Glyph::Arrow, palette_.muted, "the likelier answer", true};
        if (isSmall && has([](const Mark& mark) { return mark.movesOnlySuspicion(); }))
            legend_.entries +=
                {Glyph::DottedRing, palette_.muted, "a message that moves only Eve's suspicion"};
        const auto drops = [](const Board::Arm& arm) {
            return distanceBetween(arm.spoken, arm.landed) > 2e-3;
        };
        if (has([&](const Mark& mark) { return std::ranges::any_of(mark.arms, drops); }))
            legend_.entries += {Glyph::Dotted, palette_.error, "mass is given up", !isSmall};
    }

private:
    static std::array<QRgb, 2> both(QRgb colour) { return {colour, colour}; }
    static QString nameOf(int player) { return qs(playerName(player)); }
    bool keepsItsColour(const Mark& mark) const { return mark.isEnding() && !layer_.isPlain; }

    template <class Colours>
    void colourEach(Colours coloursOf) {
        const std::array endings{scene_.endingColour(Verdict::Better).rgb(),
                                 scene_.endingColour(Verdict::Same).rgb(),
                                 scene_.endingColour(Verdict::Worse).rgb()};
        layer_.colours.clear();
        for (const Mark& mark : marks_) {
            layer_.colours.push_back(
                keepsItsColour(mark) ? both(endings[static_cast<int>(*board_.endingAt(mark.node))])
                                     : coloursOf(mark));
        }
    }

    BoardScene& scene_;
    const Colors& palette_;
    BoardScene::Layer& layer_;
    const Board& board_;
    const std::vector<Mark>& marks_;
    Legend& legend_;
    QRgb pale_;
};

BoardScene::Layer layerOf(const BoardPtr& board, Mirrors mirrors) {
    BoardScene::Layer layer{.board = board,
                            .isSmall = BoardScene::isSmall(*board),
                            .order = std::vector<int>(board->marks().size()),
                            .mirrors = mirrors};
    std::iota(layer.order.begin(), layer.order.end(), 0);
    return layer;
}

/// The smaller protocol lies on top, where it hides less.
void layOver(BoardScene& scene, const BoardPtr& other, const QString& name) {
    const Colors& palette = scene.palette;
    const bool isOwnOnTop = scene.board().marks().size() < other->marks().size();
    scene.layers.insert(isOwnOnTop ? scene.layers.begin() : scene.layers.end(),
                        layerOf(other, scene.own().mirrors));
    scene.ownLayer = isOwnOnTop ? 1 : 0;
    // Each keeps its hue, whichever lies on top. In print there is only pale and black.
    const std::array<QColor, 2> colours{
        mix(palette.canvas, isOwnOnTop || palette.isPrint ? palette.gold : palette.cycle, 0.6),
        palette.isPrint ? palette.ink : (isOwnOnTop ? palette.cycle : palette.gold)};
    for (int index = 0; index < 2; ++index) {
        BoardScene::Layer& layer = scene.layers[index];
        layer.isPlain = true;
        layer.colours.assign(layer.order.size(), {colours[index].rgb(), colours[index].rgb()});
    }
    scene.legend.entries = {
        colourEntry(colours[scene.ownLayer], "this protocol"),
        colourEntry(colours[1 - scene.ownLayer], name.size() > 40 ? name.left(40) + "…" : name)};
}

BoardColouring colouringFor(const Board& board, const BoardSettings& settings,
                            const SpotlightPtr& spotlight) {
    if (spotlight && spotlight->stance) return BoardColouring::Stance;
    if (settings.colouring) return *settings.colouring;
    if (BoardScene::isSmall(board)) return BoardColouring::Speaker;
    return board.stances().fit() ? BoardColouring::Stance : BoardColouring::Suspicion;
}

}  // namespace

QStringList colouringNames() {
    return {"Stance", "Whom Eve suspects",    "Who speaks", "Mass", "Round",
            "Cycles", "Loss against the best"};
}

bool BoardScene::isOpen(const Board& board, NodeId node) {
    return !isFinished(board.analysis().graph().position(node));
}

bool BoardScene::isSmall(const Analysis& analysis) {
    return sizeOf(analysis.protocol().splits) <= Board::mostSplitsWhenSmall;
}

BoardScene::BoardScene(const BoardContents& contents, const BoardSettings& settings,
                       const SpotlightPtr& spotlight, const Colors& colours)
    : palette(colours), colouring(colouringFor(*contents.board, settings, spotlight)) {
    const Board& of = *contents.board;
    const bool hasFaintMirrors = isSmall(of) && !contents.overlaid;
    layers = {layerOf(contents.board,
                      settings.mirrors.value_or(hasFaintMirrors ? Mirrors::Faint : Mirrors::Full))};
    if (contents.overlaid) {
        layOver(*this, contents.overlaid, spotlight->caption);
        return;
    }
    if (spotlight && spotlight->stance) {
        layers[0].only = spotlight->stance;
        layers[0].mirrors = Mirrors::Full;
        sheet.emplace(of, *spotlight->stance);
    }
    Colourist colourist(*this);
    switch (colouring) {
        case BoardColouring::Stance:
            colourist.byStance();
            break;
        case BoardColouring::Suspicion:
            colourist.bySuspicion();
            break;
        case BoardColouring::Speaker:
        case BoardColouring::Loss:
            colourist.bySpeaker();
            break;
        case BoardColouring::Mass:
            colourist.byAmount([](const Mark& mark) { return mark.mass; },
                               [](double mass) { return qs(smallNumberText(100 * mass)) + "%"; });
            break;
        case BoardColouring::Round:
            colourist.byAmount([&](const Mark& mark) { return of.roundOf(mark.node) + 1; },
                               [](double round) { return QString("round %1").arg(round); }, false);
            break;
        case BoardColouring::Cycles:
            colourist.byCycles();
            break;
    }
    if (spotlight && !spotlight->amounts.empty()) {
        colourist.light(spotlight->amounts, spotlight->caption);
    } else if (colouring == BoardColouring::Loss) {
        colourist.light(contents.loss->byNode, "Lost against the best known play");
    }
    if (spotlight && spotlight->lap) colourist.showLap(*spotlight->lap, spotlight->lapCaption);
    colourist.explainSigns();
}

QColor BoardScene::endingColour(Verdict verdict) const {
    if (verdict == Verdict::Better) return palette.good;
    return verdict == Verdict::Same ? palette.muted : mix(palette.faint, palette.muted, 0.3);
}

Glyph BoardScene::endingGlyph(Verdict verdict) {
    return std::array{Glyph::Disc, Glyph::Diamond, Glyph::Square}[static_cast<int>(verdict)];
}

}  // namespace splitgame::app

#include <fmt/format.h>

#include <map>
#include <set>

#include "board/board.h"
#include "exports/exports.h"
#include "exports/tikz_text.h"
#include "formats/shown_text.h"
#include "layout/board_labels.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr std::array endingStyles{"better", "same", "worse"};

class TikzBoard {
public:
    TikzBoard(const AnalysisPtr& analysis, const FigureOptions& options, const LineOfPlay& line)
        : board_(analysis, {}, line),
          isColoured_(options.isColoured),
          width_(options.width.value_or(110) * pointsPerMillimetre / scale),
          isField_(sizeOf(board_.marks()) > mostSegments),
          notes_(wrapped(options.hasKey ? notesFor(isField_) : "", static_cast<int>(width_ / 6))),
          keyHeight_(options.hasKey ? GraphPages::keyLineHeight *
                                          (sizeOf(verdicts()) + sizeOf(notes_) + (isField_ ? 1 : 0))
                                    : 0),
          side_(sideWithin(
              std::min(width_ - 64, 540.0),
              heightBelowHeading(*analysis, options, width_) - keyHeight_ - margin - axisRoom)),
          left_((width_ - side_) / 2 + 20),
          text_(*analysis, options, scale) {
        for (const int player : {0, 1})
            text_.addStyle(TikzText::styleOf(player),
                           "color=" + TikzText::styleOf(player) + ", line cap=round");
        text_.addStyle("given up", "color=loss, densely dotted");
        text_.addStyle("mirror", "opacity=0.25");
        text_.addStyle("point", "words, fill=white");
        text_.addStyle("frame", "black!45");
        text_.addStyle("position", "circle, fill=black, inner sep=0pt, minimum size=2.4bp");
        text_.addStyle("start",
                       "circle, draw=black, fill=white, thick, inner sep=0pt, minimum size=5bp");
        text_.addStyle("better", "circle, fill=gain, inner sep=0pt, minimum size=4.6bp");
        text_.addStyle("same", "fill=nobody, rotate=45, inner sep=0pt, minimum size=3.8bp");
        text_.addStyle("worse", "draw=nobody, fill=white, inner sep=0pt, minimum size=3.8bp");
    }

    std::string write() {
        const double keyTop = margin + side_ + axisRoom + GraphPages::keyLineHeight / 2;
        text_.beginPicture(width_, margin + side_ + axisRoom + keyHeight_);
        addFrame();
        if (isField_) addField();
        for (const bool mirrors : {true, false}) {
            if (!isField_) addSegments(mirrors);
            addPoints(mirrors, isField_);
        }
        text_.add(
            fmt::format(R"(\node[start] (start) at {} {{}})",
                        place(spotsAlong(LineOfPlay(board_.analysis().protocol().start))[0])));
        for (const auto& [words, box] : boardLabels(board_, {left_, margin, side_, side_},
                                                    [this](Spot spot) { return pointOf(spot); }))
            text_.label("point", TikzText::at(box.centre()), words);
        if (keyHeight_ > 0 && isField_) addScale(keyTop);
        if (keyHeight_ > 0) addKey(keyTop + (isField_ ? GraphPages::keyLineHeight : 0));
        return text_.finish();
    }

private:
    static constexpr double scale = leastPointsPerLength;
    static constexpr double margin = 8;
    /// Below the square, for its ticks and its title.
    static constexpr double axisRoom = 44;
    static constexpr int mostSegments = 300;

    Point pointOf(Spot spot) const {
        return {left_ + spot.p * side_, margin + (1 - spot.q) * side_};
    }
    std::string place(Spot spot) const { return TikzText::at(pointOf(spot)); }

    std::set<Verdict> verdicts() const {
        std::set<Verdict> found;
        for (const Board::Mark& mark : board_.marks()) {
            if (const std::optional<Verdict> ending = board_.endingAt(mark.node))
                found.insert(*ending);
            for (const Board::Arm& arm : mark.arms) {
                if (arm.trimmedEnding) found.insert(*arm.trimmedEnding);
            }
        }
        return found;
    }

    static std::string notesFor(bool isField) {
        if (isField)
            return "The ring is the start. The shading covers the positions of the protocol.";
        return "The ring is the start. Alice's messages move sideways, and Bob's up and down; more "
               "plays make a thicker line. Mirror images are faint. A dotted line shows what "
               "giving up mass does.";
    }

    void addFrame() {
        text_.add(fmt::format(R"(\draw[frame] {} rectangle {})", place({0, 0}), place({1, 1})));
        for (const auto& [part, name] :
             {std::pair(0.0F, "0"), {0.25F, "1/4"}, {0.5F, "1/2"}, {0.75F, "3/4"}, {1.0F, "1"}}) {
            text_.label("words, below=5bp", place({part, 0}), name);
            text_.label("words, left=5bp", place({0, part}), name);
        }
        const auto title = [this](int player) {
            return side_ > 260 ? fmt::format("If {} holds the bit, the chance that it is 1",
                                             playerName(player))
                               : "Chance of 1, if " + playerName(player) + " holds it";
        };
        text_.label("words, below=16bp, text=alice", place({0.5F, 0}), title(0));
        text_.label("words, rotate=90, above=22bp, text=bob", place({0, 0.5F}), title(1));
    }

    void addSegments(bool mirrors) {
        for (const Board::Mark& mark : board_.marks()) {
            for (const MirrorImage image : allMirrorImages) {
                if ((image != MirrorImage{}) != mirrors || mark.axis == Board::Axis::Neither)
                    continue;
                for (const Board::Arm& arm : mark.arms) {
                    if (arm.node == none) continue;
                    const char* tone = mirrors || !mark.isUsed ? ", mirror" : "";
                    const std::string from = place(image.of(mark.at)),
                                      spoken = place(image.of(arm.spoken)),
                                      landed = place(image.of(arm.landed));
                    if (from != spoken) {
                        text_.add(fmt::format(
                            R"(\draw[{}, line width={:.2f}bp{}] {} -- {})",
                            TikzText::styleOf(
                                (mark.axis == Board::Axis::Up) != image.swapsPair ? 1 : 0),
                            0.25 + 2.2 * std::sqrt(mark.mass * arm.chance), tone, from, spoken));
                    }
                    if (distanceBetween(arm.spoken, arm.landed) * side_ > 1)
                        text_.add(
                            fmt::format(R"(\draw[given up{}] {} -- {})", tone, spoken, landed));
                }
            }
        }
    }

    void addPoints(bool mirrors, bool isField) {
        std::set<std::string> done;
        const auto addEnding = [&](std::optional<Verdict> ending, Spot spot) {
            // Thousands of endings would hide each other, and fill TeX's memory.
            if (isField)
                spot = {std::round(spot.p * cells) / cells, std::round(spot.q * cells) / cells};
            if (ending && done.insert(place(spot)).second)
                text_.add(fmt::format(
                    R"(\node[{}{}] at {} {{}})", endingStyles[static_cast<int>(*ending)],
                    mirrors ? ", mirror" : (isField ? ", scale=0.6" : ""), place(spot)));
        };
        for (const Board::Mark& mark : board_.marks()) {
            for (const MirrorImage image : allMirrorImages) {
                if (((image != MirrorImage{}) && !isField) != mirrors || mark.isEnding()) continue;
                for (const Board::Arm& arm : mark.arms) {
                    addEnding(arm.trimmedEnding, image.of(arm.spoken));
                    if (arm.node != none)
                        addEnding(board_.endingAt(arm.node), image.of(arm.landed));
                }
                if (!isField && !mirrors)
                    text_.add(fmt::format(R"(\node[position] (p{}) at {} {{}})", mark.node,
                                          place(mark.at)));
            }
        }
    }

    /// Cells in the colour of the mean suspicion there, with a path for each shade.
    void addField() {
        std::map<std::pair<int, int>, std::pair<double, int>> sums;
        for (const Board::Mark& mark : board_.marks()) {
            for (const MirrorImage image : allMirrorImages) {
                if (mark.isEnding()) continue;
                const Spot spot = image.of(mark.at);
                auto& [sum, count] = sums[{std::min(cells - 1, static_cast<int>(spot.p * cells)),
                                           std::min(cells - 1, static_cast<int>(spot.q * cells))}];
                sum += image.ofSuspicion(mark.suspicion);
                ++count;
            }
        }
        std::map<long, std::string> paths;
        const double size = side_ / cells;
        for (const auto& [cell, sum] : sums) {
            // Suspicion seldom leaves the range from 1/4 to 3/4.
            paths[std::lround(shades * std::clamp(2 * sum.first / sum.second - 0.5, 0.0, 1.0))] +=
                fmt::format(
                    "\n    {} rectangle +({:.1f},{:.1f})",
                    TikzText::at({left_ + cell.first * size, margin + side_ - cell.second * size}),
                    size + 0.2, -size - 0.2);
        }
        for (const auto& [shade, path] : paths) text_.add(fillOf(shade) + path);
    }

    std::string fillOf(long shade) const {
        const long percent = 100 * shade / shades;
        return isColoured_
                   ? fmt::format(R"(\fill[{}!{}!lightgray])", percent > 50 ? "alice" : "bob",
                                 std::abs(2 * percent - 100))
                   : fmt::format(R"(\fill[black!{}])", 12 + percent * 3 / 4);
    }

    void addScale(double y) {
        constexpr double left = 160, step = 3;
        text_.label("key", TikzText::at({GraphPages::margin, y}), "Eve suspects Alice:");
        text_.label("words, anchor=east", TikzText::at({left - 4, y}), "25%");
        for (int shade = 0; shade <= shades; ++shade)
            text_.add(fmt::format("{} {} rectangle +({},8)", fillOf(shade),
                                  TikzText::at({left + shade * step, y - 4}), step + 0.2));
        text_.label("key", TikzText::at({left + (shades + 1) * step + 4, y}), "75%");
    }

    void addKey(double top) {
        const std::string baseline = shortText(board_.baseline().rate(), 7);
        constexpr std::array comparisons{"more than", "exactly", "less than"};
        double y = top;
        for (const Verdict verdict : verdicts()) {
            text_.add(fmt::format(R"(\node[{}] at {} {{}})",
                                  endingStyles[static_cast<int>(verdict)], TikzText::at({8, y})));
            text_.label("key", TikzText::at({18, y}),
                        fmt::format("ending, wins {} {}", comparisons[static_cast<int>(verdict)],
                                    baseline));
            y += GraphPages::keyLineHeight;
        }
        for (const std::string& note : notes_) {
            text_.label("key", TikzText::at({GraphPages::margin, y}), note);
            y += GraphPages::keyLineHeight;
        }
    }

    static constexpr int cells = 84;
    static constexpr int shades = 20;
    Board board_;
    bool isColoured_;
    double width_;
    bool isField_;
    std::vector<std::string> notes_;
    double keyHeight_;
    double side_;
    double left_;
    TikzText text_;
};

}  // namespace

std::string exportTikzBoard(const AnalysisPtr& analysis, const FigureOptions& options,
                            const std::optional<LineOfPlay>& line) {
    if (analysis->protocol().start.players() > 2) return exportTikzSlice(analysis, options);
    const AnalysisPtr shown = protocolFor(analysis, options);
    return TikzBoard(shown, options, lineInFigure(line, analysis, shown)).write();
}

}  // namespace splitgame

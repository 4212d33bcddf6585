#include <fmt/format.h>

#include "exports/exports.h"
#include "exports/tikz_text.h"
#include "formats/shown_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

class TikzSlice {
public:
    TikzSlice(const Analysis& analysis, const FigureOptions& options, const SliceSight& sight)
        : analysis_(analysis),
          stances_(analysis),
          scene_(sight, stances_),
          speaker_(TikzText::styleOf(sight.slice.speaker())),
          width_(options.width.value_or(110) * pointsPerMillimetre / leastPointsPerLength),
          notes_(wrapped(options.hasKey ? layerText(scene_.layer) + " " + sliceKey() : "",
                         static_cast<int>(width_ / 6))),
          side_(sideWithin(std::min(width_ - 76, 540.0),
                           heightBelowHeading(analysis, options, width_) - margin - axisRoom -
                               GraphPages::keyLineHeight * sizeOf(notes_))),
          text_(analysis, options, leastPointsPerLength) {
        text_.addStyle("frame", "black!45");
        text_.addStyle("contour", "color=gain!60, very thin, line cap=round");
        text_.addStyle("level", "words, text=gain, fill=white, inner sep=0.6bp");
        text_.addStyle("other", "color=" + speaker_ + ", opacity=0.3");
        text_.addStyle("split", "color=" + speaker_ + ", very thick");
        text_.addStyle("player",
                       "words, circle, draw, fill=white, inner sep=0pt, minimum size=11bp");
    }

    std::string write() {
        const double keyTop = margin + side_ + axisRoom;
        text_.beginPicture(width_, keyTop + GraphPages::keyLineHeight * sizeOf(notes_));
        addFrame();
        text_.add(fmt::format(R"(\begin{{scope}} \clip {} rectangle {})", place({-0.04, -0.04}),
                              place({1.04, 1.04})));
        addContours();
        addSplits();
        for (const SliceScene::Dot& dot : scene_.dots) {
            const bool isAlone = dot.players.size() == 1;
            text_.label(
                "player, draw=" + (dot.has(scene_.slice.speaker())
                                       ? speaker_ + ", thick"
                                       : TikzText::styleOf(isAlone ? dot.players[0] : none)),
                place(dot.at), isAlone ? dot.initials() : std::to_string(dot.players.size()));
            if (!isAlone)
                text_.label("words, right=8bp, yshift=-4bp", place(dot.at), dot.initials());
        }
        text_.add(R"(\end{scope} \path (0,0))");
        for (int line = 0; line < sizeOf(notes_); ++line)
            text_.label(
                "key",
                TikzText::at({GraphPages::margin, keyTop + line * GraphPages::keyLineHeight}),
                notes_[line]);
        return text_.finish();
    }

private:
    static constexpr double margin = 14;
    /// Below the square, for its ticks and its title.
    static constexpr double axisRoom = 54;

    /// TeX cannot count far beyond the page.
    std::string place(Point at) const {
        return TikzText::at({(width_ - side_) / 2 + 22 + std::clamp(at.x, -8.0, 8.0) * side_,
                             margin + (1 - std::clamp(at.y, -8.0, 8.0)) * side_});
    }

    void addFrame() {
        text_.add(fmt::format(R"(\draw[frame] {} rectangle {})", place({0, 0}), place({1, 1})));
        for (const SliceScene::Tick& tick : scene_.ticks(0))
            text_.label("words, below=8bp", place({tick.at, 0}), tick.label);
        for (const SliceScene::Tick& tick : scene_.ticks(1))
            text_.label("words, left=8bp", place({0, tick.at}), tick.label);
        text_.label("words, below=19bp, text=" + speaker_, place({0.5, 0}), scene_.axisTitle(0));
        text_.label("words, rotate=90, above=29bp, text=" + speaker_, place({0, 0.5}),
                    scene_.axisTitle(1));
    }

    void addContours() {
        constexpr int steps = 48;
        const Contours contours = scene_.contours(steps, scene_.scores(analysis_));
        for (const Contours::Line& line : contours.lines) {
            std::string path;
            for (const auto& [from, to] : line.pieces)
                path += fmt::format("\n    {} -- {}", place(from), place(to));
            text_.add(R"(\draw[contour])" + path);
        }
        for (const Contours::Line& line : contours.lines) {
            if (line.labelPlace) text_.label("level", place(*line.labelPlace), line.label);
        }
    }

    void addSplits() {
        for (const SliceScene::Other& other : scene_.others(analysis_, stances_))
            text_.add(fmt::format(R"(\draw[other] {} -- {})", place(other.ends[0]),
                                  place(other.ends[1])));
        for (const SliceScene::End& end : scene_.ends) {
            text_.add(fmt::format(R"(\draw[split{}] {} -- {})", end.isBeyond ? ", ->" : "",
                                  place(scene_.place), place(end.at)));
            if (!end.isBeyond)
                text_.add(fmt::format(R"(\fill[split] {} circle (2bp))", place(end.at)));
            // Its words keep off the segment, and inside the frame.
            const bool isLeft = end.at.x > 0.7,
                       leadsUpThere =
                           end.at.y < scene_.place.y && (scene_.place.x < end.at.x) == isLeft,
                       isBelow = end.at.y > 0.9 || (end.at.y > 0.06 && leadsUpThere);
            text_.label(fmt::format("words, {} {}=6bp", isBelow ? "below" : "above",
                                    isLeft ? "left" : "right"),
                        place(end.at), end.words);
        }
    }

    const Analysis& analysis_;
    Stances stances_;
    SliceScene scene_;
    std::string speaker_;
    double width_;
    std::vector<std::string> notes_;
    double side_;
    TikzText text_;
};

}  // namespace

std::string exportTikzSlice(const AnalysisPtr& analysis, const FigureOptions& options,
                            const std::optional<SliceSight>& sight) {
    const AnalysisPtr shown = protocolFor(analysis, options);
    return TikzSlice(*shown, options, sightInFigure(sight, analysis, shown, options)).write();
}

}  // namespace splitgame

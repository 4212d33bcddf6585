#pragma once

#include "layout/diagram.h"
#include "layout/slice_scene.h"

namespace splitgame {

/// How a figure is to look, in any format.
struct FigureOptions {
    static constexpr double leastWidth = 60;
    static constexpr double leastHeight = 40;
    static constexpr double mostWidth = 1000;

    /// In millimetres. Without it, a figure is as large as it comes.
    std::optional<double> width;
    bool hasTitle = true;
    /// Without them, only the splits that the strategy uses.
    bool hasVariations = true;
    bool isColoured = false;
    /// Whether what does not fit on a page is left out, and not carried over to further pages.
    bool folds = false;
    /// For TikZ: only the pictures, to be input into a paper.
    bool isFragment = false;
    std::optional<Unit> unit;
    /// In millimetres, of each page with its title and its key. Without it, what a paper's page
    /// has.
    std::optional<double> height;
    /// Whether the chances of a graph's messages are fractions, where those are short.
    bool hasFractions = false;
    /// The legend, and the words on what the signs mean.
    bool hasKey = true;

    bool operator==(const FigureOptions&) const = default;
};

/// A figure's text is at least 11 of a diagram's lengths high, so at this scale it has 7 points.
inline constexpr double leastPointsPerLength = 0.64;
inline constexpr double pointsPerMillimetre = 72 / 25.4;

/// What stands above a figure. Both parts are wrapped, and empty without a title.
struct FigureHeading {
    static constexpr double lineHeight = 18;
    FigureHeading(const Analysis& analysis, const FigureOptions& options, double width);
    double height() const;

    std::vector<std::string> title;
    std::vector<std::string> score;
};

/// In a diagram's lengths, what the options' height leaves below the heading. It may be infinite.
double heightBelowHeading(const Analysis& analysis, const FigureOptions& options, double width);
/// The side of a square picture that has only so much room. Throws InputError if that is too
/// little.
double sideWithin(double wanted, double room);

/// A graph as it goes onto pages. All lengths are a diagram's.
struct GraphPages {
    static constexpr double keyLineHeight = 15;
    /// Of a speaker's entry in the key.
    static constexpr double speakerWidth = 125;
    static constexpr double margin = 3;

    /// Throws InputError if the width is too small for one split.
    GraphPages(const AnalysisPtr& of, DiagramSpec spec, const FigureOptions& options,
               const std::stop_token& stop = {});

    /// From the top left corner of the key, which stands below each page.
    Point speakerPlace(int player) const;
    double noteTop(int line) const;
    std::string noteOn(int page, int line) const;
    double keyHeight() const;

    AnalysisPtr analysis;
    std::vector<Diagram> pages;
    double width = 0;
    double pointsPerLength = leastPointsPerLength;
    /// How many players the key names.
    int speakers = 0;
    /// What the signs on these pages mean, in lines. An empty one stands for the page's number.
    std::vector<std::string> notes;
};

/// All of a graph of up to 250 splits, and the heaviest part of a larger one.
DiagramSpec wholeFigure(const Protocol& protocol);

/// A line of `of`, carried over to the version that a figure shows. Without one, the line with
/// which the window opens that.
LineOfPlay lineInFigure(const std::optional<LineOfPlay>& line, const AnalysisPtr& of,
                        const AnalysisPtr& shown);

/// The same for a slice. Without one, it is that of the start.
SliceSight sightInFigure(const std::optional<SliceSight>& sight, const AnalysisPtr& of,
                         const AnalysisPtr& shown, const FigureOptions& options);

/// The protocol with or without its variations, as the options say.
AnalysisPtr protocolFor(const AnalysisPtr& analysis, const FigureOptions& options,
                        const std::stop_token& stop = {});

}  // namespace splitgame

#include "exports/tikz_text.h"

#include <fmt/format.h>

#include "exports/latex_text.h"
#include "notation/inks.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Inside each picture, so that it cannot reach the head of a page that ends between two.
constexpr const char* plainSpacing =
    "  \\def\\baselinestretch{1}\\def\\arraystretch{1}\\chardef\\%=37 \\normalfont\\frenchspacing\n"
    "  \\ifdefined\\extrarowheight \\extrarowheight=0pt \\fi\n"
    "  \\ifdefined\\NoAutoSpacing \\NoAutoSpacing \\fi\n";

}  // namespace

TikzText::TikzText(const Analysis& analysis, const FigureOptions& options, double pointsPerLength)
    : analysis_(analysis), options_(options), scale_(pointsPerLength) {
    addStyle("words", "inner sep=0pt, " + font(11));
    addStyle("heading", "words, anchor=west, " + font(14, "\\bfseries"));
    addStyle("score", "words, anchor=west, " + font(13));
    addStyle("key", "words, anchor=west");
}

void TikzText::addStyle(const std::string& name, const std::string& keys) {
    styles_ += fmt::format("  {}/.style={{{}}},\n", name, keys);
}

std::string TikzText::font(double lengths, const char* more) const {
    const int points = std::max(7, static_cast<int>(lengths * scale_ + 0.1));
    return fmt::format("font=\\fontsize{{{}}}{{{}}}\\selectfont{}", points, points + 1, more);
}

std::string TikzText::length(double lengths) const {
    return fmt::format("{:.1f}bp", lengths * scale_);
}

std::string TikzText::at(Point point) {
    return fmt::format("({:.1f},{:.1f})", point.x, point.y);
}

std::string TikzText::styleOf(int speaker) {
    std::string name = speaker == none ? "nobody" : playerName(speaker);
    name[0] = static_cast<char>(name[0] | 0x20);  // A Turkish locale would spoil an I.
    return name;
}

void TikzText::beginPicture(double width, double height) {
    const FigureHeading heading(analysis_, options_, width);
    double top = pictures_.empty() ? -heading.height() : 0;
    pictures_.emplace_back();
    // A trace less, so that rounding makes no overfull line.
    add(fmt::format("\\useasboundingbox {} rectangle {}", at({0, top}), at({width - 0.2, height})));
    for (int line = 0;
         pictures_.size() == 1 && line < sizeOf(heading.title) + sizeOf(heading.score); ++line) {
        const bool isTitle = line < sizeOf(heading.title);
        label(isTitle ? "heading" : "score",
              at({GraphPages::margin, top + FigureHeading::lineHeight / 2}),
              isTitle ? heading.title[line] : heading.score[line - heading.title.size()]);
        top += FigureHeading::lineHeight;
    }
}

void TikzText::label(const std::string& style, const std::string& place, const std::string& words) {
    add(fmt::format("\\node[{}] at {} {{{}}}", style, place, latexEscaped(words)));
}

std::string TikzText::finish() const {
    std::string text =
        "% Splitgame figure. It needs only \\usepackage{tikz}. Change its styles below, or from "
        "outside:\n"
        "% \\definecolor{alice}{HTML}{AA0000} \\tikzset{splitgame/.style={card/.append "
        "style={thick}}}\n";
    if (!options_.isFragment)
        text +=
            "\\documentclass{article}\n\\usepackage{tikz}\n% LuaLaTeX has other names for these.\n"
            "\\ifdefined\\pagewidth \\let\\pdfpagewidth\\pagewidth "
            "\\let\\pdfpageheight\\pageheight \\fi\n\\begin{document}\n";
    text += std::string("\\begingroup%\n") + latexPlainCharacters;
    const auto define = [&](const std::string& name, const std::string& colour) {
        text += fmt::format("\\providecolor{{{}}}{{HTML}}{{{}}}%\n", name,
                            options_.isColoured ? colour : "000000");
    };
    for (int player = 0; player < analysis_.protocol().start.players(); ++player)
        define(styleOf(player), fmt::format("{:06X}", playerInks[player]));
    define("nobody", "626A79");
    define("gain", "00805A");
    define("loss", "C0332B");
    define("cycle", "8E3FB5");
    text += fmt::format("\\tikzset{{\n{}  splitgame/.try}}%\n", styles_);
    for (int page = 0; page < sizeOf(pictures_); ++page) {
        const std::string picture = fmt::format(
            "\\begin{{tikzpicture}}[x={0:.4f}bp, y=-{0:.4f}bp, >=stealth]\n{1}{2}"
            "\\end{{tikzpicture}}",
            scale_, plainSpacing, pictures_[page]);
        if (options_.isFragment) {
            text += (page == 0 ? "\\noindent%\n" : "\\par\\bigskip\\noindent%\n") + picture + "%\n";
            continue;
        }
        text += "\\setbox0=\\hbox{" + picture +
                "}\n% The page is the picture.\n"
                "\\pdfpagewidth=\\wd0 \\pdfpageheight=\\dimexpr\\ht0+\\dp0\\relax\n\\hoffset=-1in "
                "\\voffset=-1in \\shipout\\box0\n";
    }
    return text + (options_.isFragment ? "\\endgroup%\n" : "\\endgroup\n\\end{document}\n");
}

}  // namespace splitgame

#include <fmt/format.h>

#include <algorithm>

#include "exports/exports.h"
#include "exports/latex_text.h"
#include "formats/shown_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Speakers differ by the pattern of their lines, since the figure has no colour.
constexpr std::array<const char*, 4> speakerLines{"solid", "densely dashed", "dash dot",
                                                  "dash dot dot"};

std::string lineStyle(int speaker) {
    return speaker == none ? "densely dotted" : speakerLines[speaker % speakerLines.size()];
}

class TikzWriter {
public:
    /// TeX's lengths end at about 16,000 points.
    explicit TikzWriter(const Box& bounds)
        : scale_(std::min(0.62, 9'000 / std::max(bounds.width, bounds.height))) {}

    std::string at(Point point) const {
        return fmt::format("({:.2f},{:.2f})", point.x * scale_, -point.y * scale_);
    }

    void label(Point point, const std::string& words, const std::string& options) {
        text += fmt::format("\\node[inner sep=0,scale={:.3f},{}] at {} {{{}}};\n", scale_ * 1.2,
                            options, at(point), latexEscaped(words));
    }

    void edge(const Diagram::Edge& edge) {
        text += fmt::format("\\draw[{}{}{}] {}", lineStyle(edge.speaker), edge.isLink ? ",->" : "",
                            edge.isUsed ? (edge.isOnCycle ? ",thick" : "") : ",gray",
                            at(edge.curve[0]));
        for (int index = 1; index < sizeOf(edge.curve); index += 3) {
            const bool straight = edge.curve[index] == edge.curve[index - 1];
            text += straight ? " --"
                             : fmt::format(" .. controls {} and {} ..", at(edge.curve[index]),
                                           at(edge.curve[index + 1]));
            text += " " + at(edge.curve[index + 2]);
        }
        text += ";\n";
    }

    void item(const Diagram::Item& item) {
        const Box& box = item.box;
        const std::string ink = item.isUsed ? "black" : "gray";
        const bool isChip = !item.isPosition();
        const bool isElsewhere =
            item.kind == Diagram::Kind::Reference || item.kind == Diagram::Kind::GivenUp;
        text += fmt::format("\\draw[{},rounded corners={:.2f}pt,fill=white{}] {} rectangle {};\n",
                            ink, (isChip ? 8 : 4) * scale_,
                            isElsewhere ? ",densely dashed" : (item.isOnCycle ? ",thick" : ""),
                            at({box.left, box.top}), at({box.right(), box.bottom()}));
        const double above = box.top - Diagram::labelHeight / 2;
        if (!item.chance.empty())
            label({box.centre().x, above}, item.chance, ink + ",font=\\small");
        if (item.hasNote) label({box.right() + 3, box.top + 3}, "*", ink);
        for (int bit = 0; bit < 2 && item.hasAxes; ++bit)
            label({box.left + box.width * (bit == 0 ? 0.27 : 0.73), above},
                  fmt::format("bit {}", bit), "font=\\footnotesize");
        for (int player = 0; player < item.position.players() && item.hasAxes; ++player) {
            label({box.left - 4,
                   box.top + Diagram::cardPadding + (player + 0.5) * Diagram::cellHeight},
                  playerName(player), "anchor=east,font=\\small");
        }
        for (int cell = 0; cell < sizeOf(item.cells); ++cell) {
            const int row = cell / 2;
            label({box.left + box.width * (cell % 2 == 0 ? 0.27 : 0.73),
                   box.top + Diagram::cardPadding + (row + 0.5) * Diagram::cellHeight},
                  item.cells[cell], ink);
        }
        for (int line = 0; line < sizeOf(item.captions); ++line) {
            const double y =
                isChip ? box.centre().y : box.bottom() + 2 + (line + 0.5) * Diagram::captionHeight;
            label({box.centre().x, y}, item.captions[line], ink + ",font=\\small");
        }
        if (!item.badge.empty())
            label({box.right() + 4, box.centre().y}, item.badge, ink + ",anchor=west,font=\\small");
    }

    std::string text;

private:
    double scale_;
};

}  // namespace

std::string exportTikzDiagram(const Analysis& analysis, const Diagram& diagram) {
    TikzWriter writer(diagram.bounds);
    for (const Diagram::Edge& edge : diagram.edges) writer.edge(edge);
    for (const Diagram::Item& item : diagram.items) writer.item(item);
    const double left = diagram.bounds.left;
    const std::vector<std::string> heading = headingLines(analysis.protocol().title);
    for (int line = 0; line < sizeOf(heading); ++line) {
        writer.label({left, -26 - 18.0 * (sizeOf(heading) - line)}, heading[line],
                     "anchor=west,font=\\bfseries");
    }
    writer.label({left, -24}, "Success probability " + scoreText(analysis.successProbability()),
                 "anchor=west");
    for (int player = 0; player < analysis.protocol().start.players(); ++player) {
        const Point start{left + 130 * player, diagram.bounds.bottom() + 8};
        writer.text += fmt::format("\\draw[{}] {} -- {};\n", lineStyle(player), writer.at(start),
                                   writer.at({start.x + 30, start.y}));
        writer.label({start.x + 36, start.y}, playerName(player) + " speaks",
                     "anchor=west,font=\\small");
    }
    return "% Splitgame figure. Compile it with pdflatex, or copy the tikzpicture into a paper.\n"
           "\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n\\setbox0=\\hbox{%\n"
           "\\begin{tikzpicture}[x=1pt,y=1pt,>=stealth]\n" +
           writer.text +
           "\\end{tikzpicture}}\n% The page is the figure with a margin.\n"
           "\\pdfpagewidth=\\dimexpr\\wd0+20pt\\relax\n\\pdfpageheight=\\dimexpr\\ht0+\\dp0+"
           "20pt\\relax\n"
           "\\hoffset=\\dimexpr10pt-1in\\relax\n\\voffset=\\dimexpr10pt-"
           "1in\\relax\n\\shipout\\box0\n\\end{document}\n";
}

int figureDetail(const Protocol& protocol) {
    constexpr int mostOnPage = 250;
    return sizeOf(protocol.splits) <= mostOnPage ? mostOnPage : DiagramSpec::defaultDetail;
}

std::string exportTikz(const Analysis& analysis) {
    return exportTikzDiagram(analysis,
                             makeDiagram(analysis, {.detail = figureDetail(analysis.protocol())}));
}

}  // namespace splitgame

#include <fmt/format.h>

#include "exports/exports.h"
#include "exports/latex_text.h"
#include "exports/tikz_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Every card is a node, and all else hangs on those, so an author can move one.
class TikzGraph {
public:
    TikzGraph(const GraphPages& figure, const FigureOptions& options)
        : figure_(figure),
          isColoured_(options.isColoured),
          text_(*figure.analysis, options, figure.pointsPerLength) {
        // Speakers differ by the pattern of their lines where there is no colour.
        constexpr std::array patterns{"solid", "densely dashed", "dash dot", "dash dot dot"};
        for (int player = 0; player < figure.analysis->protocol().start.players(); ++player) {
            text_.addStyle(
                TikzText::styleOf(player),
                fmt::format("color={}, semithick, {}", TikzText::styleOf(player),
                            patterns[options.isColoured ? 0 : player % patterns.size()]));
        }
        text_.addStyle("nobody", "color=nobody, densely dotted");
        text_.addStyle("cycle", "color=cycle, thick, densely dotted, ->");
        text_.addStyle("unused", "opacity=0.55");
        text_.addStyle(
            "card",
            "draw=black!60, fill=black!4, rounded corners=2.5bp, inner sep=0pt, " + text_.font(11));
        text_.addStyle("bar", "opacity=0.6");
        text_.addStyle("ending", "card, fill=white");
        text_.addStyle("reference", "card, fill=white, densely dashed");
        text_.addStyle("folded", "card, double");
        text_.addStyle("on cycle", "draw=cycle, semithick");
        text_.addStyle("variation", "words, draw=black!60, rounded corners=5bp");
        text_.addStyle("given up", "variation, color=loss, densely dashed");
        text_.addStyle("chance",
                       "words, anchor=south, minimum height=" + text_.length(Diagram::labelHeight));
        text_.addStyle("caption", "words, anchor=base");
        text_.addStyle("speaker", "words, circle, text=white, minimum size=" + text_.length(14));
        text_.addStyle("wins", "caption, text=gain");
        text_.addStyle("number", "words, anchor=west, xshift=2.5bp");
    }

    std::string write() {
        for (const Diagram& page : figure_.pages) {
            page_ = &page;
            left_ = (figure_.width - page.bounds.width) / 2;
            text_.beginPicture(figure_.width, page.bounds.height + figure_.keyHeight());
            for (int item = 0; item < sizeOf(page.items); ++item) addCard(item);
            for (int item = 0; item < sizeOf(page.items); ++item) addWords(item);
            for (const Diagram::Edge& edge : page.edges) addEdge(edge);
            addKey(page.bounds.height);
            firstOnPage_ += sizeOf(page.items);
        }
        return text_.finish();
    }

private:
    std::string nameOf(int item) const { return fmt::format("p{}", firstOnPage_ + item); }
    /// In lengths from an anchor of a card.
    std::string near(int item, const char* anchor, Point shift) const {
        std::string shifts;
        if (std::abs(shift.x) > 0.1) shifts = "xshift=" + text_.length(shift.x);
        if (std::abs(shift.y) > 0.1)
            shifts += (shifts.empty() ? "yshift=" : ",yshift=") + text_.length(-shift.y);
        return fmt::format("({}{}.{})", shifts.empty() ? "" : "[" + shifts + "]", nameOf(item),
                           anchor);
    }

    static std::string styleOf(const Diagram::Item& item) {
        constexpr std::array byKind{"card",      "ending",    "folded",
                                    "reference", "variation", "given up"};
        return fmt::format("{}{}{}", byKind[static_cast<int>(item.kind)],
                           item.isOnCycle ? ", on cycle" : "", item.isUsed ? "" : ", unused");
    }

    void addCard(int index) {
        const Diagram::Item& item = page_->items[index];
        if (item.isJoined) return;
        const bool isTable = !item.isChip() && !isStrip(item);
        std::string content = isTable ? R"(\begin{tabular}{@{}c@{\enspace}c@{}})" : "";
        if (item.isChip()) content = latexEscaped(item.captions[0]);
        for (int cell = 0; isTable && cell < sizeOf(item.cells); ++cell)
            content += latexEscaped(item.cells[cell]) +
                       (cell % 2 == 0
                            ? " & "
                            : (cell + 1 < sizeOf(item.cells) ? R"(\\[1bp] )" : R"(\end{tabular})"));
        text_.add(fmt::format(
            R"(\node[{}, minimum width={}, minimum height={}] ({}) at {} {{{}}})", styleOf(item),
            text_.length(item.box.width), text_.length(item.box.height), nameOf(index),
            TikzText::at({left_ + item.box.centre().x, item.box.centre().y}), content));
    }

    static bool isStrip(const Diagram::Item& item) {
        return !item.isChip() && !item.isJoined && item.position.players() > Diagram::mostRows;
    }

    void addBars(int index) {
        const Diagram::Item& item = page_->items[index];
        const std::vector<double> shares = item.position.portions();
        const double scale = Diagram::cellHeight / std::max(1e-9, std::ranges::max(shares));
        for (int own = 0; own < sizeOf(shares); own += 2) {
            const double middle = Diagram::cardPadding + (own + 1) * Diagram::stripColumn / 2;
            text_.add(fmt::format(R"(\fill[bar, color={}] {} rectangle +(7,{:.1f}))",
                                  TikzText::styleOf(own / 2),
                                  near(index, "west", {middle - 3.5, -scale * shares[own]}),
                                  scale * (shares[own] + shares[own + 1])));
            if (item.hasAxes)
                text_.label("chance", near(index, "north west", {middle, 0}),
                            playerName(own / 2).substr(0, 1));
        }
        text_.add(fmt::format(R"(\draw[black!60] ({0}.west) -- ({0}.east))", nameOf(index)));
        for (int bit = 0; item.hasAxes && bit < 2; ++bit)
            text_.label("words, anchor=east",
                        near(index, "west", {-4, (bit - 0.5) * Diagram::cellHeight}),
                        fmt::format("bit {}", bit));
    }

    void addWords(int index) {
        const Diagram::Item& item = page_->items[index];
        if (!item.chance.empty()) {
            const int card = item.isJoined ? item.home : index;
            const double shift =
                item.box.centre().x + item.chanceShift - page_->items[card].box.centre().x;
            text_.add(fmt::format(R"(\node[chance] ({} in) at {} {{{}}})", nameOf(index),
                                  near(card, "north", {shift, 0}), latexEscaped(item.chance)));
        }
        if (item.isChip() || item.isJoined) return;
        for (int line = 0; line < sizeOf(item.captions); ++line)
            text_.label(item.kind == Diagram::Kind::Leaf ? "wins" : "caption",
                        near(index, "south", {0, (line + 1) * Diagram::captionHeight - 1}),
                        item.captions[line]);
        if (!item.badge.empty()) text_.label("number", near(index, "east", {}), item.badge);
        if (isStrip(item)) addBars(index);
        // Patterns tell two speakers apart, but not sixteen, and a coloured figure has none.
        if (item.kind == Diagram::Kind::Card && item.speaker != none &&
            (isColoured_ || item.position.players() > 2))
            text_.label("speaker, fill=" + TikzText::styleOf(item.speaker),
                        near(index, "south", {0, 3}), playerName(item.speaker).substr(0, 1));
        if (!item.hasAxes || isStrip(item)) return;
        for (const int bit : {0, 1})
            text_.label("chance",
                        near(index, "north", {(bit - 0.5) * std::max(32.0, item.box.width / 2), 0}),
                        fmt::format("bit {}", bit));
        const int players = item.position.players();
        const double pitch =
            (std::floor(11 * figure_.pointsPerLength + 0.1) + 2) / figure_.pointsPerLength;
        for (int player = 0; player < players; ++player)
            text_.label("words, anchor=east, text=" + TikzText::styleOf(player),
                        near(index, "west", {-4, (player - (players - 1) / 2.0) * pitch}),
                        playerName(player));
    }

    void addEdge(const Diagram::Edge& edge) {
        const Curve& curve = edge.curve;
        const Diagram::Item &from = page_->items[edge.from], &to = page_->items[edge.to];
        const char* side = curve[0].x < from.box.centre().x ? "west" : "east";
        std::string path =
            edge.closesCycle ? near(edge.from, side, {}) : near(edge.from, "south", {});
        const std::string end =
            edge.closesCycle
                ? near(edge.to, "south", {curve.back().x - to.box.centre().x, 0})
                : fmt::format("({}{}.north)", nameOf(edge.to), to.chance.empty() ? "" : " in");
        const auto offset = [](Point handle, Point knot) {
            return "+" + TikzText::at({handle.x - knot.x, handle.y - knot.y});
        };
        for (int index = 1; index < sizeOf(curve); index += 3) {
            const Point knot = curve[index + 2];
            const bool isLast = index + 3 == sizeOf(curve);
            if (curve[index] != curve[index - 1]) {
                path += fmt::format(" .. controls {} and {} .. ",
                                    offset(curve[index], curve[index - 1]),
                                    offset(curve[index + 1], knot));
            } else if (index == 1 && !isLast) {
                path += " -- +" + offset(knot, curve[0]);
                continue;
            } else {
                path += " -- ";
            }
            path += isLast ? end : TikzText::at({left_ + knot.x, knot.y});
        }
        text_.add(fmt::format(R"(\draw[{}{}] {})",
                              edge.closesCycle ? "cycle" : TikzText::styleOf(edge.speaker),
                              edge.isUsed ? "" : ", unused", path));
    }

    void addKey(double top) {
        constexpr double middle = GraphPages::keyLineHeight / 2;
        for (int player = 0; player < figure_.speakers; ++player) {
            const Point place{figure_.speakerPlace(player).x,
                              top + figure_.speakerPlace(player).y + middle};
            text_.add(fmt::format(R"(\draw[{}] {} -- ++(28,0))", TikzText::styleOf(player),
                                  TikzText::at(place)));
            text_.label("key", TikzText::at({place.x + 34, place.y}),
                        playerName(player) + " speaks");
        }
        for (int line = 0; line < sizeOf(figure_.notes); ++line)
            text_.label("key",
                        TikzText::at({GraphPages::margin, top + figure_.noteTop(line) + middle}),
                        figure_.noteOn(static_cast<int>(page_ - figure_.pages.data()), line));
    }

    const GraphPages& figure_;
    bool isColoured_;
    TikzText text_;
    const Diagram* page_ = nullptr;
    double left_ = 0;
    int firstOnPage_ = 0;
};

}  // namespace

std::string exportTikzGraph(const AnalysisPtr& analysis, const DiagramSpec& spec,
                            const FigureOptions& options) {
    return TikzGraph(GraphPages(analysis, spec, options), options).write();
}

std::string exportTikz(const Analysis& analysis) {
    // A pointer that owns nothing, for the length of the call.
    return exportTikzGraph({AnalysisPtr(), &analysis}, wholeFigure(analysis.protocol()), {});
}

}  // namespace splitgame

#include "exports/figure_pages.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/encoding.h"
#include "formats/shown_text.h"
#include "layout/captions.h"
#include "layout/pages.h"
#include "protocol/editing.h"

namespace splitgame {
namespace {

int lettersIn(double width, double letterWidth) {
    return std::max(10, static_cast<int>(width / letterWidth));
}

std::string notesOn(const std::vector<Diagram>& pages, const FigureOptions& options) {
    using Item = Diagram::Item;
    const auto shows = [&](const std::function<bool(const Item&)>& test) {
        return std::ranges::any_of(
            pages, [&](const Diagram& page) { return std::ranges::any_of(page.items, test); });
    };
    const bool isInPercent = pages[0].unit == Unit::Percent;
    std::string notes = isInPercent ? "A card shows Eve's belief in percent." : "";
    if (pages[0].items[0].position.players() > Diagram::mostRows)
        notes =
            "A card shows Eve's belief, with a column for each player: a bar up for bit 0, and "
            "down for bit 1.";
    if (!pages[0].edges.empty())
        notes += fmt::format(" The {} above a card is the chance of the message that leads to it.",
                             options.hasFractions ? "number" : "percentage");
    if (shows(&Item::isScaled)) notes += " A card marked × is scaled before it is split.";
    if (shows([](const Item& item) { return item.signs.swapsPlayers; }))
        notes += fmt::format(" The sign {} swaps the players.", swappedSign);
    if (shows([](const Item& item) { return item.signs.flipsBit; }))
        notes += fmt::format(" The sign {} flips the bit.", flippedSign);
    if (isInPercent && shows(&Item::isNumbered))
        notes += " A number in a dashed outline stands for the card with that number.";
    if (shows([](const Item& item) { return item.kind == Diagram::Kind::GivenUp; }))
        notes += " Mass that is given up counts as lost.";
    if (shows(&Item::hasReturningShare))
        notes += " The share that returns is of the mass at the card that it returns to.";
    if (shows([](const Item& item) { return item.kind == Diagram::Kind::Stub; }))
        notes += " The splits that the fewest plays come to are left out.";
    return notes;
}

/// The scale at which a game happened to begin, or a split to be typed, means nothing to a reader.
AnalysisPtr inSmallestNumbers(const AnalysisPtr& analysis, const std::stop_token& stop) {
    // Whole numbers are of no use in a larger one, which would take long to prove again.
    constexpr int mostSplits = 250;
    if (sizeOf(analysis->protocol().splits) > mostSplits) return analysis;
    Protocol protocol = analysis->protocol();
    protocol.start = protocol.start.reduced();
    for (Split& split : protocol.splits) {
        if (const Split whole = split.inWholeNumbers(); hasShortEntries(whole.whole()))
            split = whole;
    }
    return protocol == analysis->protocol() ? analysis : analyse(std::move(protocol), stop);
}

std::string whyNothingFits(const Analysis& shown, const FigureOptions& options) {
    std::vector<std::string> sides, extras;
    if (options.width) sides.push_back(fmt::format("a width of {:.0f} mm", *options.width));
    if (options.height) sides.push_back(fmt::format("a height of {:.0f} mm", *options.height));
    if (!usesAllItsSplits(shown)) extras.emplace_back("the variations");
    if (options.height && options.hasTitle) extras.emplace_back("the title");
    if (options.height && options.hasKey) extras.emplace_back("the key");
    return fmt::format(
        "one of its positions and its parts do not fit into {} with text of 7 points. Choose a "
        "greater size{}{}",
        sides.empty() ? "a page" : fmt::to_string(fmt::join(sides, " and ")),
        extras.empty() ? "" : ", or leave out ", fmt::join(extras, " or "));
}

}  // namespace

FigureHeading::FigureHeading(const Analysis& analysis, const FigureOptions& options, double width) {
    constexpr int mostLines = 12;
    if (!options.hasTitle) return;
    title = wrapped(analysis.protocol().title, std::min(80, lettersIn(width, 8.6)), mostLines);
    score = wrapped("Success probability " + scoreText(analysis.successProbability()),
                    lettersIn(width, 6.8));
}

double FigureHeading::height() const {
    return score.empty() ? 0 : lineHeight * (sizeOf(title) + sizeOf(score)) + 8;
}

double heightBelowHeading(const Analysis& analysis, const FigureOptions& options, double width) {
    return options.height.value_or(std::numeric_limits<double>::infinity()) * pointsPerMillimetre /
               leastPointsPerLength -
           FigureHeading(analysis, options, width).height();
}

double sideWithin(double wanted, double room) {
    constexpr double leastSide = 110;
    if (room < leastSide)
        throw InputError(
            "that height leaves no room for the picture. Choose a greater one, or leave out the "
            "title or the key");
    return std::min(wanted, room);
}

GraphPages::GraphPages(const AnalysisPtr& of, DiagramSpec spec, const FigureOptions& options,
                       const std::stop_token& stop)
    : analysis(protocolFor(of, options, stop)),
      speakers(options.hasKey ? of->protocol().start.players() : 0) {
    // An A4 article has room for this and a caption. TeX's lengths end soon after the other.
    constexpr double pageHeight = 195, longestSide = 15'000;
    constexpr double comfortable = 0.75;
    // A line counts the splits of the protocol that it was selected in.
    if (analysis != of)
        spec = {.detail = spec.detail,
                .folded = spec.folded,
                .unfolded = spec.unfolded,
                .unit = spec.unit};
    // With a line, it is to look as the window does.
    if (!spec.line) analysis = inSmallestNumbers(analysis, stop);
    spec.unit = options.unit.value_or(spec.unit.value_or(naturalUnit(analysis->protocol())));
    spec.hasFractions = options.hasFractions;
    spec.isCompact = true;
    const double points = options.width.value_or(0) * pointsPerMillimetre;
    const double narrowest = options.width ? points / leastPointsPerLength : 340,
                 mostWidth = options.width ? narrowest : longestSide;
    FigureOptions onAPage = options;
    if (options.width && !options.height) onAPage.height = pageHeight;
    const double room = std::min(longestSide, heightBelowHeading(*analysis, onAPage, narrowest));
    const auto setWidth = [&](double lengths, double scale) {
        width = lengths;
        pointsPerLength = scale;
        if (!options.hasKey || pages.empty()) return;
        notes = wrapped(trimmed(notesOn(pages, options)), lettersIn(width, 6.0));
        if (pages.size() > 1) notes.emplace_back();
    };
    setWidth(narrowest, leastPointsPerLength);
    // The key depends on what the pages show, and they on the room that it leaves.
    for (std::size_t lines = 0; pages.empty() || notes.size() > lines;) {
        lines = notes.size();
        pages = layOutPages(*analysis, spec,
                            {mostWidth - 2 * margin, room - keyHeight(), options.folds}, stop);
        if (pages.empty()) throw InputError(whyNothingFits(*analysis, options));
        setWidth(narrowest, leastPointsPerLength);
    }
    const Box& first = pages[0].bounds;
    if (!options.width) {
        double widest = narrowest;
        for (const Diagram& page : pages) widest = std::max(widest, page.bounds.width + 2 * margin);
        setWidth(widest, options.height ? leastPointsPerLength : comfortable);
    } else if (pages.size() == 1 && (first.width + 2 * margin) * comfortable <= points) {
        setWidth(points / comfortable, comfortable);
        const double all =
            FigureHeading(*analysis, options, width).height() + first.height + keyHeight();
        if (all * comfortable > *onAPage.height * pointsPerMillimetre)
            setWidth(narrowest, leastPointsPerLength);
    }
}

Point GraphPages::speakerPlace(int player) const {
    const int perLine = std::max(1, static_cast<int>(width / speakerWidth)),
              line = player / perLine;
    return {margin + player % perLine * speakerWidth, 8 + keyLineHeight * line};
}

double GraphPages::noteTop(int line) const {
    return speakers == 0 ? 0 : speakerPlace(speakers - 1).y + keyLineHeight * (line + 1);
}

std::string GraphPages::noteOn(int page, int line) const {
    return notes[line].empty() && pages.size() > 1
               ? fmt::format("Part {} of {}.", page + 1, pages.size())
               : notes[line];
}

double GraphPages::keyHeight() const {
    return noteTop(sizeOf(notes)) + margin;
}

DiagramSpec wholeFigure(const Protocol& protocol) {
    constexpr int mostInFull = 250;
    return {.detail =
                sizeOf(protocol.splits) <= mostInFull ? mostInFull : DiagramSpec::defaultDetail};
}

LineOfPlay lineInFigure(const std::optional<LineOfPlay>& line, const AnalysisPtr& of,
                        const AnalysisPtr& shown) {
    if (line && shown == of) return *line;
    return (line ? line->movedTo(*shown) : LineOfPlay(shown->protocol().start)).continuedIn(*shown);
}

SliceSight sightInFigure(const std::optional<SliceSight>& sight, const AnalysisPtr& of,
                         const AnalysisPtr& shown, const FigureOptions& options) {
    SliceSight carried =
        sight ? *sight
              : SliceSight::at(lineInFigure({}, of, shown), naturalUnit(shown->protocol()));
    if (carried.split && shown != of) carried.id = findSplit(shown->protocol(), *carried.split);
    carried.unit = options.unit.value_or(carried.unit);
    return carried;
}

AnalysisPtr protocolFor(const AnalysisPtr& analysis, const FigureOptions& options,
                        const std::stop_token& stop) {
    if (options.hasVariations || usesAllItsSplits(*analysis)) return analysis;
    return analyse(analysis->reduced(), stop);
}

}  // namespace splitgame

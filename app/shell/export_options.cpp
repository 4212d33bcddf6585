#include "shell/export_options.h"

#include "base/paths.h"
#include "formats/reader.h"
#include "homework/students_copy.h"
#include "modes/learning/class_sheets.h"
#include "modes/learning/slides.h"
#include "shell/figure_request.h"
#include "shell/supplement.h"
#include "support/files.h"

namespace splitgame::app {

namespace {

FigureRequest::View viewNamed(const QString& name) {
    const qsizetype index = QStringList{"graph", "board", "slice"}.indexOf(name);
    if (index < 0) throw ExportOptions::Misuse("--view must be graph, board or slice");
    return static_cast<FigureRequest::View>(index);
}

/// A lecture's slides, or the sheet of any other lesson as homework.
QStringList writeLesson(const std::string& bytes, const QString& output) {
    const Lesson lesson = readLesson(bytes);
    if (lesson.kind == Lesson::Lecture) {
        saveSlides(lesson, output);
        return cutTextWarnings(lesson);
    }
    const StudentsCopy copy = lesson.kind == Lesson::Homework ? StudentsCopy{bytes, lesson}
                                                              : studentsCopyOf(bytes, false);
    replaceFile(pathBytes(output), homeworkPdf(copy.homework));
    QStringList warnings;
    for (const std::string& warning : copy.warnings) warnings += QString::fromStdString(warning);
    return warnings;
}

}  // namespace

ExportOptions::ExportOptions(QCommandLineParser& parser) : parser_(parser) {
    parser.addOptions(
        {{"export",
          "Draw the protocol to a .pdf, .svg, .png or .tex file, a lecture to .pdf slides or a "
          "lesson to a .pdf homework sheet, and exit. Needs no display.",
          "OUT"},
         {"supplement",
          "Write a new folder with the protocol, its checker, its proofs and its figures, and "
          "exit.",
          "FOLDER"},
         {"sides", "Export role cards for a die with so many sides, as .pdf.", "N"},
         {"rounds", "Of role cards: cut every play at this length.", "N"},
         {"view", "Of a figure: graph (the default), board or slice.", "VIEW", "graph"},
         {"width", "Fit a figure to this width, and to pages, with no text under 7 points.", "MM"},
         {"height", "No page of a figure is higher, as for a slide.", "MM"},
         {"fractions", "Write the chances of messages as fractions."},
         {"no-key", "No legend, and no words on what the signs mean."},
         {"fold", "Leave out what does not fit on one page."},
         {"unit", "What the cards show: percent or whole.", "UNIT"},
         {"strategy", "Only the splits that the strategy uses."},
         {"no-title", "No title and no score."},
         {"colour", "In colour, and not in black and white."},
         {"fragment", "Of a .tex figure: only the picture, to input into a paper."}});
}

bool ExportOptions::areGiven() const {
    viewNamed(parser_.value("view"));
    if (parser_.isSet("export") || parser_.isSet("supplement")) return true;
    for (const char* name : {"sides", "rounds", "view", "width", "height", "fractions", "no-key",
                             "fold", "unit", "strategy", "no-title", "colour", "fragment"}) {
        if (parser_.isSet(name)) throw Misuse(std::string("--") + name + " needs --export");
    }
    return false;
}

FigureOptions ExportOptions::figureOptions() const {
    FigureOptions options{.hasTitle = !parser_.isSet("no-title"),
                          .hasVariations = !parser_.isSet("strategy"),
                          .isColoured = parser_.isSet("colour"),
                          .folds = parser_.isSet("fold"),
                          .isFragment = parser_.isSet("fragment"),
                          .hasFractions = parser_.isSet("fractions"),
                          .hasKey = !parser_.isSet("no-key")};
    const auto lengthNamed = [this](const QString& name, double least) -> std::optional<double> {
        if (!parser_.isSet(name)) return std::nullopt;
        const double length = parser_.value(name).toDouble();
        if (length >= least && length <= FigureOptions::mostWidth) return length;
        throw Misuse(QString("--%1 must be a number of millimetres from %2 to %3")
                         .arg(name)
                         .arg(least)
                         .arg(FigureOptions::mostWidth)
                         .toStdString());
    };
    options.width = lengthNamed("width", FigureOptions::leastWidth);
    options.height = lengthNamed("height", FigureOptions::leastHeight);
    if (parser_.isSet("unit")) {
        if (parser_.value("unit") != "percent" && parser_.value("unit") != "whole")
            throw Misuse("--unit must be percent or whole");
        options.unit = parser_.value("unit") == "percent" ? Unit::Percent : Unit::WholeNumbers;
    }
    return options;
}

std::optional<DiceOptions> ExportOptions::diceOptions() const {
    const auto numberNamed = [this](const QString& name, int least,
                                    int most) -> std::optional<int> {
        if (!parser_.isSet(name)) return std::nullopt;
        const int number = parser_.value(name).toInt();
        if (number >= least && number <= most) return number;
        throw Misuse(QString("--%1 must be a whole number from %2 to %3")
                         .arg(name)
                         .arg(least)
                         .arg(most)
                         .toStdString());
    };
    const std::optional<int> sides = numberNamed("sides", 2, DiceOptions::mostSides),
                             rounds = numberNamed("rounds", 1, DiceOptions::mostRounds);
    if (rounds && !sides) throw Misuse("--rounds needs --sides");
    if (!sides) return std::nullopt;
    if (!parser_.value("export").endsWith(".pdf", Qt::CaseInsensitive))
        throw Misuse("the name of role cards must end in .pdf");
    return DiceOptions{*sides, rounds};
}

QStringList ExportOptions::write() const {
    const QString output = parser_.value("export");
    if (parser_.isSet("export") && !isFigureName(output) && !isTikzName(output))
        throw Misuse("the name after --export must end in .svg, .pdf, .png or .tex");
    if (parser_.positionalArguments().size() != 1)
        throw Misuse("--export and --supplement take exactly one protocol file");
    const FigureOptions options = figureOptions();
    const std::optional<DiceOptions> dice = diceOptions();
    const QString file = parser_.positionalArguments()[0];
    Theme::instance();  // Chooses the font.
    if (file.endsWith(".lesson", Qt::CaseInsensitive)) {
        if (!output.endsWith(".pdf", Qt::CaseInsensitive))
            throw Misuse("the name of a lesson's slides or sheet must end in .pdf");
        return writeLesson(readFile(pathBytes(file)), output);
    }
    QStringList warnings;
    std::vector<std::string> doubts;
    const AnalysisPtr analysis = analyse(readProtocolAndWarn(readFile(pathBytes(file)), doubts));
    for (const std::string& doubt : doubts) warnings += QString::fromStdString(doubt);
    if (dice) {
        const QString title = analysis->protocol().title.empty()
                                  ? fileNameOf(file)
                                  : QString::fromStdString(analysis->protocol().title);
        const Deck deck = deckFor(*analysis, *dice);
        if (deck.cards.empty())
            warnings += "there are no cards, since no message beats stopping at once";
        replaceFile(pathBytes(output), roleCardsPdf(deck, title));
    } else if (parser_.isSet("export")) {
        const FigureRequest request(analysis, viewNamed(parser_.value("view")), options);
        warnings += request.save(output);
    }
    if (parser_.isSet("supplement"))
        warnings += writeSupplement(analysis, parser_.value("supplement"), options);
    warnings.removeAll(QString());
    return warnings;
}

}  // namespace splitgame::app

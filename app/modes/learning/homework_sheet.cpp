#include "base/text.h"
#include "homework/students_copy.h"
#include "modes/learning/class_sheets.h"
#include "modes/learning/exhibits/exhibit.h"
#include "support/size.h"
#include "widgets/paper.h"

namespace splitgame::app {
namespace {

/// The start as a card, and beside it the splits that are given.
void addProtocol(Paper& paper, const Protocol& protocol) {
    constexpr int mostListed = 20;
    QList<QStringList> rows{{"The start", "bit 0", "bit 1"}};
    const Position& start = protocol.start;
    for (int player = 0; player < start.players(); ++player)
        rows += {qs(playerName(player)), qs(start[2 * player].get_str()),
                 qs(start[2 * player + 1].get_str())};
    QStringList lines;
    for (const Split& split : protocol.splits) {
        if (lines.size() < mostListed) lines += qs(split.text()).replace(">=", "≥");
    }
    if (sizeOf(protocol.splits) > mostListed)
        lines = {qs("The " + countText(sizeOf(protocol.splits), "split") +
                    " are in the homework's file.")};
    paper.addRow({Paper::table(rows), Paper::plain(lines.join('\n'))}, 2);
}

void addScene(Paper& paper, const ExhibitPtr& exhibit) {
    constexpr double scale = Paper::width / Exhibit::leastSize.width();
    exhibit->showBeat(exhibit->beatOnPaper());
    paper.add(scale * Exhibit::leastSize.height(), [exhibit](QPainter& painter) {
        painter.scale(scale, scale);
        Colors palette = Colors::light();
        palette.canvas = Qt::white;
        Canvas canvas(painter, palette, Audience::Paper);
        exhibit->paint(canvas, {{}, Exhibit::leastSize});
    });
}

void addRoomForAnswer(Paper& paper, const Goal& goal) {
    constexpr double pitch = 52;
    for (const std::string& choice : goal.choices) paper.add("☐  " + Paper::plain(qs(choice)));
    constexpr std::array linesByAsk{0, 1, 0, 1, 5, 6};
    const int lines = linesByAsk[static_cast<int>(goal.asks())];
    paper.add(lines * pitch + 10, [lines](QPainter& painter) {
        for (int line = 1; line <= lines; ++line)
            paintLine(painter, {Qt::gray, 1}, {{0, line * pitch}, {Paper::width, line * pitch}});
    });
}

}  // namespace

std::string homeworkPdf(const Lesson& homework, const Progress& progress) {
    Paper paper;
    paper.add(QString("<h1>%1</h1><p>%2</p><p><br>Name: %3</p>")
                  .arg(Paper::plain(qs(homework.title)), Paper::plain(qs(homework.summary)),
                       QString(50, '_')));
    for (int index = 0; index < sizeOf(homework.steps); ++index) {
        throwIfStopped(progress.stop());
        const LessonStep& step = homework.steps[index];
        const Ask ask = step.goal.asks();
        const bool counts = ask != Ask::Nothing;
        QString html = QString("<h3>Step %1%2</h3>")
                           .arg(index + 1)
                           .arg(counts ? qs(", for " + countText(step.points, "point")) : "");
        for (const std::string& text :
             {step.text, targetText(step.goal), step.hint.empty() ? "" : "Hint: " + step.hint}) {
            if (!text.empty()) html += "<p>" + Paper::plain(qs(text)) + "</p>";
        }
        // The players' heads alone are not worth the paper.
        const bool hasPicture =
            step.scene && (step.scene->kind != SceneSpec::Cast || !step.scene->lines.empty());
        // The lines for an answer belong on the page of its question.
        paper.keepRoom((hasPicture || step.protocol ? 620 : 400) +
                       (ask >= Ask::Protocol ? 240 : 0));
        paper.add(html);
        if (hasPicture) {
            addScene(paper, makeExhibit(homework, index, progress.stop()));
        } else if (step.protocol || (index == 0 && ask == Ask::Protocol)) {
            addProtocol(paper, homework.protocolAtStart(index));
        }
        addRoomForAnswer(paper, step.goal);
    }
    return pdfOf(paper.sheets(), qs(homework.title), progress);
}

}  // namespace splitgame::app

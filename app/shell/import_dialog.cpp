#include "shell/import_dialog.h"

#include <QHeaderView>
#include <QTreeWidget>

#include "notation/card_text.h"
#include "shell/dialogs.h"
#include "support/size.h"
#include "widgets/theme.h"
#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

QTreeWidget* listOfLines(const Import& found) {
    constexpr std::size_t mostLines = 5000;
    constexpr int longestLine = 300;
    auto* list = named(new QTreeWidget, "importLines", "The lines of the text");
    list->setHeaderLabels({"Line", "Use", "Text"});
    list->setRootIsDecorated(false);
    list->setUniformRowHeights(true);
    list->setSelectionMode(QAbstractItemView::NoSelection);
    QTreeWidgetItem* first = nullptr;
    for (const Import::Line& line :
         std::span(found.lines).first(std::min(mostLines, found.lines.size()))) {
        auto* item =
            new QTreeWidgetItem(list, {QString::number(line.number),
                                       std::array{"✓ taken", "passed over", "✗ illegal"}[line.use],
                                       qs(line.text).left(longestLine)});
        item->setToolTip(2, plainTip(qs(line.text)));
        item->setForeground(0, colors().muted);
        item->setForeground(1, std::array{colors().good, colors().muted, colors().error}[line.use]);
        item->setForeground(2, std::array{colors().ink, colors().muted, colors().error}[line.use]);
        const Import::Line::Use wanted =
            found.faults.empty() ? Import::Line::Taken : Import::Line::Illegal;
        if (first == nullptr && line.use == wanted) first = item;
    }
    list->header()->setMinimumSectionSize(px(52));
    for (const int column : {0, 1})
        list->header()->setSectionResizeMode(column, QHeaderView::ResizeToContents);
    QMetaObject::invokeMethod(
        list, [list, first] { list->scrollToItem(first, QAbstractItemView::PositionAtCenter); },
        Qt::QueuedConnection);
    return list;
}

QString faultsText(const std::vector<ReadError>& faults) {
    constexpr std::size_t mostShown = 3;
    QStringList lines;
    for (const ReadError& fault : std::span(faults).first(std::min(mostShown, faults.size())))
        lines += QString("Line %1: %2.").arg(fault.line()).arg(qs(fault.cause()));
    if (faults.size() > mostShown) lines += QString("And %1 more.").arg(faults.size() - mostShown);
    return lines.join('\n');
}

QString doubtsText(const Import& found) {
    constexpr int longest = 260;
    QStringList lines;
    for (const std::string& doubt : found.doubts(2))
        lines += sizeOf(doubt) > longest
                     ? qs(doubt).left(longest / 2) + " … " + qs(doubt).right(longest / 2)
                     : qs(doubt);
    return lines.join('\n');
}

}  // namespace

void showImportDialog(const ImportOffer& offer, QWidget* parent) {
    const Import& found = offer.found;
    QDialog* dialog = makeDialog("importDialog", "Import", parent);
    QString summary =
        QString("Found %1 in %2").arg(qs(countText(found.taken, "split")), offer.source);
    if (found.finished > 0)
        summary +=
            ", and finished " + qs(countText(found.finished, "position")) + " of known value";
    QLabel* score = makeParagraph("importScore", "Proving…", "good");
    QLabel* faults = makeParagraph("importFaults", faultsText(found.faults), "error");
    QLabel* doubts = makeParagraph("importDoubts", doubtsText(found), "strong");
    const QString action = found.faults.empty() ? "Import" : "Import the legal splits";
    QBoxLayout* buttons = buttonsFor(
        dialog,
        makeButton("confirm", offer.addHere ? action + " into a new tab" : action, {}, "primary"));
    if (offer.addHere) {
        QPushButton* here = makeButton("importHere", "Add to the open protocol",
                                       "Where it has splits already, these become variations");
        here->setAutoDefault(false);
        buttons->insertWidget(0, here);
        onClick(here, [dialog, add = offer.addHere, protocol = found.protocol] {
            dialog->reject();
            add(protocol);
        });
    }
    dialog->setLayout(padded(column({makeParagraph("importSummary", summary + ".", "heading"),
                                     score,
                                     faults,
                                     doubts,
                                     {listOfLines(found), 1},
                                     buttons},
                                    8),
                             18, 16));
    for (QLabel* label : {faults, doubts}) label->setHidden(label->text().isEmpty());
    // The job lives as long as this connection does.
    auto proving = std::make_shared<Job>();
    proving->start(
        [protocol = found.protocol](const Job::Context& job) {
            return analyse(protocol, job.stop);
        },
        [score](const AnalysisPtr& analysis) {
            score->setText("Success probability " + qs(scoreText(analysis->successProbability())) +
                           ", from " + qs(shortText(analysis->protocol().start)));
        });
    QObject::connect(
        dialog, &QDialog::accepted, dialog,
        [proving, accept = offer.accept, protocol = found.protocol] { accept(protocol); });
    resizeWithinScreen(dialog, {780, 500});
    dialog->open();
}

}  // namespace splitgame::app

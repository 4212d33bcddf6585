#include "shell/dialogs.h"

#include <QAction>
#include <QGridLayout>
#include <QPlainTextEdit>
#include <QTextBlock>
#include <QTextBrowser>

#include "formats/reader.h"
#include "support/resources.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace splitgame::app {
namespace {

/// Markdown with room to breathe, and pictures that fit.
class ManualBrowser : public QTextBrowser {
protected:
    void doSetSource(const QUrl& name, QTextDocument::ResourceType type) override {
        QTextBrowser::doSetSource(name, type);
        document()->setDocumentMargin(22);
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            QTextCursor cursor(block);
            QTextBlockFormat format = block.blockFormat();
            if (format.headingLevel() > 0) format.setTopMargin(20);
            format.setLineHeight(118, QTextBlockFormat::ProportionalHeight);
            if (!block.text().contains(QChar::ObjectReplacementCharacter))
                cursor.setBlockFormat(format);
        }
    }

    QVariant loadResource(int type, const QUrl& name) override {
        constexpr int widest = 760;
        QVariant loaded = QTextBrowser::loadResource(type, name);
        if (type != QTextDocument::ImageResource) return loaded;
        QImage image = QImage::fromData(loaded.toByteArray());
        if (image.width() > widest) image = image.scaledToWidth(widest, Qt::SmoothTransformation);
        return image;
    }
};

}  // namespace

QDialog* makeDialog(const char* id, const QString& title, QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setObjectName(id);
    dialog->setWindowTitle(title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    return dialog;
}

QBoxLayout* buttonsFor(QDialog* dialog, QPushButton* confirm) {
    QPushButton* cancel = makeButton("cancel", "Cancel");
    cancel->setAutoDefault(false);
    confirm->setDefault(true);
    QObject::connect(cancel, &QPushButton::clicked, dialog, &QDialog::reject);
    QObject::connect(confirm, &QPushButton::clicked, dialog, &QDialog::accept);
    return row({{}, cancel, confirm});
}

void showNewGameDialog(Workspace& workspace, QWidget* parent) {
    QDialog* dialog = makeDialog("newGame", "New Game", parent);
    QSpinBox* players = makeSpin("newPlayers", "Players", 2, maxPlayers);
    QSpinBox* each = makeSpin("newEntry", "Each entry", 1, 9999,
                              "The scale changes nothing in the game. A larger one has more whole "
                              "numbers to split into.");
    Field* start =
        named(new Field, "newStart", "Start position",
              "Two entries for each player: the mass of holding a 0, and of holding a 1");
    QLabel* problem = makeParagraph("newProblem", {}, "error");
    QPushButton* confirm = makeButton("confirm", "Start", {}, "primary");
    const auto fill = [=] {
        start->setText(qs(Position::uniform(players->value(), each->value()).text()));
    };
    for (QSpinBox* spin : {players, each})
        QObject::connect(spin, &QSpinBox::valueChanged, dialog, fill);
    QObject::connect(start, &Field::textChanged, dialog, [=] {
        try {
            problem->setText(
                readPosition(start->text().toStdString()).isZero() ? "The start has no mass." : "");
        } catch (const ReadError& error) {
            problem->setText(sentence(qs(error.cause())));
        }
        confirm->setEnabled(problem->text().isEmpty());
    });
    each->setValue(12);
    withLeastSize(problem, 340, 36);
    problem->setAlignment(Qt::AlignTop);
    dialog->setLayout(padded(column({row({makeLabel("Players", "muted"),
                                          {players, 1},
                                          makeLabel("Each entry", "muted"),
                                          {each, 1}},
                                         10),
                                     makeLabel("Or type any start", "muted"), start, problem,
                                     buttonsFor(dialog, confirm)},
                                    8),
                             18, 16));
    QObject::connect(dialog, &QDialog::accepted, &workspace, [&workspace, start] {
        workspace.add(analyse({.start = readPosition(start->text().toStdString())}));
    });
    start->setFocus();
    start->selectAll();
    dialog->open();
}

void showTitleDialog(Workspace& workspace, QWidget* parent) {
    QDialog* dialog = makeDialog("titleDialog", "Title and Note", parent);
    Document& document = workspace.document();
    Field* title = named(new Field(qs(document.protocol().title)), "protocolTitle", "Title");
    auto* note = named(new QPlainTextEdit(qs(document.protocol().note)), "protocolNote", "Note");
    note->setTabChangesFocus(true);
    dialog->setLayout(
        padded(column({makeLabel("Title", "muted"), title, makeLabel("Note", "muted"), note,
                       buttonsFor(dialog, makeButton("confirm", "OK", {}, "primary"))},
                      8),
               18, 16));
    QObject::connect(dialog, &QDialog::accepted, &document, [&document, title, note] {
        Protocol edited = document.protocol();
        edited.title = title->text().trimmed().toStdString();
        edited.note = note->toPlainText().trimmed().toStdString();
        document.edit("Title and Note", edited);
    });
    resizeWithinScreen(dialog, {460, 280});
    title->selectAll();
    dialog->open();
}

void showManual(const QString& page, QWidget* parent) {
    QDialog* dialog = makeDialog("manual", "Splitgame Manual", parent);
    auto* browser = named(new ManualBrowser, "manualText", "Manual");
    QPushButton* back = makeButton("manualBack", "Back");
    QPushButton* guide = makeButton("manualGuide", "Guide");
    const auto urlOf = [](const QString& name) {
        return QUrl::fromLocalFile(qs(resourcePath("docs/")) + name);
    };
    browser->setOpenExternalLinks(true);
    browser->setSource(urlOf(page));
    if (browser->document()->isEmpty())
        browser->setPlainText("The manual is missing: " + urlOf(page).toLocalFile());
    back->setEnabled(false);
    QObject::connect(browser, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    QObject::connect(back, &QPushButton::clicked, browser, &QTextBrowser::backward);
    QObject::connect(guide, &QPushButton::clicked, browser,
                     [=] { browser->setSource(urlOf("guide.md")); });
    dialog->setLayout(padded(column({row({back, guide, {}}), browser}), 10, 10));
    resizeWithinScreen(dialog, {860, 620});
    browser->setFocus();
    dialog->show();
}

void showShortcuts(QWidget* window) {
    QList<std::pair<QString, QString>> keys{{"Up, Down", "Graph: walk the line"},
                                            {"Left, Right", "Graph: the other part"},
                                            {"Shift+arrows", "Graph: pan"},
                                            {"Left, Right", "Line: back and on"},
                                            {"Up, Down", "Line: the other part"},
                                            {"Enter", "Graph: type a split"},
                                            {"Enter", "Editor: play the split"},
                                            {"Shift+Enter", "Editor: add a variation"},
                                            {"Arrow keys", "Pad: the speaker's masses"},
                                            {"PgUp, PgDown", "Pad: the share"},
                                            {"Tab", "The next control"}};
    for (const QAction* action : window->actions()) {
        if (action->data().isValid())
            keys.push_back(
                {action->shortcut().toString(QKeySequence::NativeText), action->data().toString()});
    }
    QDialog* dialog = makeDialog("shortcuts", "Keyboard Shortcuts", window);
    resizeWithinScreen(dialog, {1000, 600});
    const int columns = std::max(1, dialog->width() / px(320));
    const auto rows = static_cast<int>((keys.size() + columns - 1) / columns);
    auto* grid = new QGridLayout;
    grid->setContentsMargins(px(22), px(18), px(22), px(18));
    grid->setHorizontalSpacing(px(12));
    for (int index = 0; index < keys.size(); ++index) {
        grid->addWidget(makeLabel(keys[index].first, "strong"), index % rows, index / rows * 2,
                        Qt::AlignRight);
        grid->addWidget(makeLabel(keys[index].second + "    ", "muted"), index % rows,
                        index / rows * 2 + 1);
    }
    dialog->setLayout(row({makeScrollable(holding(grid))}));
    dialog->show();
}

}  // namespace splitgame::app

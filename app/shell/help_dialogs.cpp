#include <QAction>
#include <QGridLayout>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

#include "shell/dialogs.h"
#include "support/resources.h"
#include "widgets/theme.h"
#include "widgets/widgets.h"

namespace splitgame::app {

namespace {

void rule(QTextTable& table) {
    QTextTableFormat format = table.format();
    format.setCellPadding(5);
    format.setCellSpacing(0);
    format.setBorderCollapse(true);
    format.setBorderBrush(colors().line);
    format.setBottomMargin(12);
    table.setFormat(format);
}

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
            const bool isProse = cursor.currentTable() == nullptr &&
                                 !format.hasProperty(QTextFormat::BlockCodeLanguage);
            if (isProse) format.setBottomMargin(block.textList() == nullptr ? 10 : 4);
            format.setLineHeight(118, QTextBlockFormat::ProportionalHeight);
            if (!block.text().contains(QChar::ObjectReplacementCharacter))
                cursor.setBlockFormat(format);
        }
        for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
            if (auto* table = qobject_cast<QTextTable*>(frame)) rule(*table);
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
    onClick(guide, [=] { browser->setSource(urlOf("guide.md")); });
    dialog->setLayout(padded(column({row({back, guide, {}}), browser}), 10, 10));
    resizeWithinScreen(dialog, {860, 620});
    browser->setFocus();
    dialog->show();
}

void showShortcuts(QWidget* window) {
    QList<std::pair<QString, QString>> keys{{"Up, Down", "Graph: walk the line"},
                                            {"Left, Right", "Graph: the other part"},
                                            {"Shift+arrows", "Graph: pan"},
                                            {"Arrow keys", "Board: follow a split"},
                                            {"Space, Backspace", "Board: on and back"},
                                            {"Left, Right", "Line, slice: back and on"},
                                            {"Up, Down", "Line, slice: the other part"},
                                            {"Enter", "Graph: type a split"},
                                            {"Enter", "Editor: play the split"},
                                            {"Shift+Enter", "Editor: add a variation"},
                                            {"Ctrl+Enter", "Editor: put the split above"},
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

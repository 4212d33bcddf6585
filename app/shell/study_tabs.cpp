#include "shell/study_tabs.h"

#include <QHelpEvent>
#include <QPointer>
#include <QTimer>
#include <QToolTip>

#include "support/size.h"
#include "widgets/widgets.h"

namespace splitgame::app {

StudyTabs::StudyTabs(Workspace& workspace, const std::function<void(Study&)>& close)
    : workspace_(workspace) {
    named(this, "documents", "Open protocols");
    setTabsClosable(true);
    setExpanding(false);
    setElideMode(Qt::ElideRight);
    setUsesScrollButtons(true);
    setFocusPolicy(Qt::NoFocus);
    connect(this, &QTabBar::currentChanged, this,
            [this](int index) { workspace_.setCurrent(*workspace_.documents().at(index)); });
    connect(this, &QTabBar::tabCloseRequested, this, [this, close](int index) {
        // Later, since the button goes with its tab. By then the index may mean another.
        Study* document = workspace_.documents().at(index).get();
        QTimer::singleShot(0, this, [close, open = QPointer(document)] {
            if (open) close(*open);
        });
    });
    connect(&workspace, &Workspace::tabsChanged, this, &StudyTabs::refresh);
    refresh();
}

/// A screen reader would be given a tab's own tooltip with its markup.
bool StudyTabs::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return QTabBar::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int index = tabAt(help->pos());
    if (index < 0) return false;
    const Study& document = *workspace_.documents()[index];
    QToolTip::showText(help->globalPos(),
                       plainTip((document.name() + "\n" + document.path()).trimmed() +
                                (document.isModified() ? "\nNot saved" : "")),
                       this, tabRect(index));
    return true;
}

void StudyTabs::refresh() {
    const QSignalBlocker blocker(this);
    const int open = sizeOf(workspace_.documents());
    while (count() > open) removeTab(count() - 1);
    while (count() < open) addTab({});
    for (int index = 0; index < open; ++index) {
        const Study& document = *workspace_.documents()[index];
        const QString text =
            (document.isModified() ? "• " : "") + withoutMnemonics(document.name().left(100));
        if (text != tabText(index)) setTabText(index, text);
        for (const ButtonPosition side : {LeftSide, RightSide}) {
            if (QWidget* close = tabButton(index, side))
                close->setAccessibleName("Close " + document.name());
        }
    }
    setCurrentIndex(workspace_.indexOf(&workspace_.document()));
}

}  // namespace splitgame::app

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
    setMovable(true);
    setExpanding(false);
    setElideMode(Qt::ElideRight);
    setUsesScrollButtons(true);
    setFocusPolicy(Qt::NoFocus);
    connect(this, &QTabBar::currentChanged, this,
            [this](int index) { workspace_.setCurrent(*workspace_.studies().at(index)); });
    connect(this, &QTabBar::tabMoved, &workspace, &Workspace::moveTab);
    connect(this, &QTabBar::tabCloseRequested, this, [this, close](int index) {
        // Later, since the button goes with its tab. By then the index may mean another.
        Study* study = workspace_.studies().at(index).get();
        QTimer::singleShot(0, this, [close, open = QPointer(study)] {
            if (open) close(*open);
        });
    });
    workspace.watch(this, Change::Labels, [this] { refresh(); });
}

/// A screen reader would be given a tab's own tooltip with its markup.
bool StudyTabs::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return QTabBar::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int index = tabAt(help->pos());
    if (index < 0) return false;
    const Study& study = *workspace_.studies()[index];
    QToolTip::showText(help->globalPos(),
                       plainTip((study.name() + "\n" + study.path()).trimmed() +
                                (study.isModified() ? "\nNot saved" : "")),
                       this, tabRect(index));
    return true;
}

void StudyTabs::refresh() {
    const QSignalBlocker blocker(this);
    const int open = sizeOf(workspace_.studies());
    while (count() > open) removeTab(count() - 1);
    while (count() < open) addTab({});
    for (int index = 0; index < open; ++index) {
        const Study& study = *workspace_.studies()[index];
        const QString text = (study.isModified() ? "• " : "") +
                             withoutMnemonics(workspace_.snapshot()->tabs[index].name.left(100));
        if (text != tabText(index)) setTabText(index, text);
        for (const ButtonPosition side : {LeftSide, RightSide}) {
            if (QWidget* close = tabButton(index, side))
                close->setAccessibleName("Close " + study.name());
        }
    }
    setCurrentIndex(workspace_.indexOf(&workspace_.study()));
}

}  // namespace splitgame::app

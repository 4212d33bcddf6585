#pragma once

#include <QDir>
#include <QLockFile>
#include <QThreadPool>
#include <QTimer>
#include <atomic>
#include <map>
#include <set>

#include "study/workspace.h"

namespace splitgame::app {

/// Keeps a copy of all unsaved work, so that neither a crash, nor quitting, nor closing a tab loses
/// any, and nobody need be asked "save changes?".
///
/// Each running program has a locked folder of its own. A folder whose lock is free was left by a
/// program that has ended, and its files come back as tabs.
class Recovery : public QObject {
    Q_OBJECT
public:
    explicit Recovery(Workspace& workspace);
    ~Recovery() override;

    /// Opens what earlier runs left. Returns whether there was anything.
    bool restore();
    bool isRestoring() const { return loading_.anyRunning(); }
    /// Before quitting: writes all copies now, also of tabs that have no file and no changes. False
    /// if some unsaved work could not be kept.
    bool flush();
    /// Closes a tab, and keeps its unsaved work. If that cannot be kept, it leaves the tab open and
    /// returns false.
    bool close(Study& study);

    /// The copies of tabs that were closed unsaved, the newest first.
    QFileInfoList closedTabs() const;
    void reopen(const QFileInfo& copy);

signals:
    /// One copy has come back, or has failed to.
    void restored();

private:
    struct Copy {
        QString path;
        /// Whether its last writing went wrong. The writer's thread sets it.
        std::shared_ptr<std::atomic<bool>> hasFailed = std::make_shared<std::atomic<bool>>();
    };
    void watch(Study& study);
    void writeChanged();
    void write(const Study& study);
    /// Only the order, the selections and which tab is current.
    void writeStates();
    void forget(const Study* closed);
    QString closedName(const QString& title) const;
    void keepLateResult(const QString& copy, const AnalysisPtr& result);
    void bringBack(const QFileInfo& old, const TabState& state);

    Workspace& workspace_;
    QDir root_;
    QDir own_;
    QLockFile lock_;
    std::map<const Study*, Copy> copies_;
    std::set<const Study*> changed_;
    QTimer timer_;
    QTimer stateTimer_;
    Jobs loading_;
    std::atomic<bool> hasComplained_ = false;
    /// One thread, so that writes and removals happen in their order.
    QThreadPool writer_;
};

}  // namespace splitgame::app

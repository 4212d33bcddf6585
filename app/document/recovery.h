#pragma once

#include <QDir>
#include <QLockFile>
#include <QThreadPool>
#include <QTimer>
#include <atomic>
#include <map>
#include <set>

#include "document/workspace.h"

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
    /// Writes all copies now. False if some work could not be kept.
    bool flush();

    /// The copies of tabs that were closed unsaved, the newest first.
    QFileInfoList closedTabs() const;
    void reopen(const QFileInfo& copy);

signals:
    /// One copy has come back, or has failed to.
    void restored();

private:
    void watch(Document& document);
    void writeChanged();
    void retire(Document& document);
    void bringBack(const QFileInfo& old);

    Workspace& workspace_;
    QDir root_;
    QDir own_;
    QLockFile lock_;
    std::map<const Document*, QString> copies_;
    std::set<const Document*> changed_;
    QTimer timer_;
    Jobs loading_;
    std::atomic<bool> failed_ = false;
    /// One thread, so that writes and removals happen in their order.
    QThreadPool writer_;
};

}  // namespace splitgame::app

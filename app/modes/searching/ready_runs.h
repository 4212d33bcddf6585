#pragma once

#include <QWidget>

#include "modes/searching/pacing.h"

namespace splitgame::app {

/// The searches that are offered before any setting.
class ReadyRuns : public QWidget {
    Q_OBJECT
public:
    ReadyRuns();

    /// A lesson has set the search up already, so there is only a word about what will come.
    void setOffering(bool offers);

signals:
    void chosen(const splitgame::SearchOptions& options, splitgame::app::Pace pace);

private:
    QWidget* offers_;
    QWidget* waiting_;
};

}  // namespace splitgame::app

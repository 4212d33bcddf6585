#pragma once

#include <QProgressBar>
#include <QTimer>

#include "searching/search_form.h"
#include "searching/search_run.h"
#include "searching/value_map.h"
#include "ui/chart.h"

namespace splitgame::app {

/// Sets up a search, steers it, and shows it at work.
class SearchPanel : public QWidget {
public:
    explicit SearchPanel(Workspace& workspace);

    void setOptions(const SearchOptions& options) { form_->setOptions(options); }
    /// For a lesson's step: nothing that leads to another mode.
    void setSearchOnly(bool only);
    void startOrPause();
    void runToTheEnd() {
        if (!isRunning() || isPaused_) startOrPause();
    }
    void step();
    void stop();
    bool isRunning() const { return run_ && run_->isRunning(); }

private:
    double delay() const;
    void start(bool paused);
    void showState();
    void showChart();
    QString statusText() const;

    Workspace& workspace_;
    std::unique_ptr<SearchRun> run_;
    QList<Plot::Series> earlierRuns_;
    QTimer statusTimer_;
    bool isPaused_ = false;
    bool isStopping_ = false;
    bool offersMore_ = true;

    SearchForm* form_;
    QSlider* speed_;
    QPushButton* start_;
    QPushButton* step_;
    QPushButton* stop_;
    QProgressBar* bar_;
    QLabel* status_;
    QPushButton* smaller_;
    Chart* chart_;
    QSlider* history_;
    QLabel* historyLabel_;
    ValueMap* map_;
};

}  // namespace splitgame::app

#pragma once

#include "study/workspace.h"
#include "widgets/chart.h"
#include "widgets/heat_map.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// The best known value, the ceiling and the gap between them, over a slice of two-player
/// positions and along one line of it.
class GapView : public QWidget {
public:
    explicit GapView(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;

private:
    /// For each unit of mass.
    struct Sample {
        double lower = 0;
        double upper = 0;
    };
    void compute();
    void display();
    QString wordsFor(QPoint cell) const;

    Workspace& workspace_;
    QComboBox* showing_;
    std::array<QSpinBox*, 2> bob_;
    QLabel* words_;
    HeatMap* map_;
    Chart* curves_;
    std::vector<Sample> samples_;
    /// The cell that is put in words, and whose row is drawn.
    QPoint chosen_;
    Job computing_;
};

}  // namespace splitgame::app

#pragma once

#include <QTreeWidget>

#include "modes/inspecting/question.h"
#include "widgets/chart.h"

namespace splitgame::app {

/// The strategy's cycles and the shortest loops in them, by what they save. The board draws a lap
/// of the chosen one, the graph shows it alone, and it can be unrolled.
class CyclesPanel : public Question {
public:
    explicit CyclesPanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    void list(std::vector<Cycle> cycles);
    void choose();
    void fitRows();
    void lightAll();
    void closeInOn(const LineOfPlay& lap);

    QLabel* purpose_;
    QTreeWidget* tree_;
    QSpinBox* laps_;
    QWidget* unroll_ = nullptr;
    QLabel* status_;
    QBoxLayout* facts_;
    Chart* chart_;
    std::vector<Cycle> cycles_;
};

}  // namespace splitgame::app

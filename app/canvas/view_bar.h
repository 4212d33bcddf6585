#pragma once

#include "canvas/graph_view.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// Below the graph: the heaviest path to the selection as a breadcrumb, and how much to show.
class ViewBar : public QWidget {
public:
    ViewBar(Workspace& workspace, GraphView& view);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void findPaths();
    void showPath();
    void showView();

    Workspace& workspace_;
    QWidget* trail_;
    QPushButton* whole_;
    QSlider* detail_;
    QWidget* detailBox_;
    Job finding_;
    std::shared_ptr<const HeaviestPaths> paths_;
};

}  // namespace splitgame::app

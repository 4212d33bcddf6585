#include "views/graph/graph_page.h"

#include <cmath>

#include "support/size.h"
#include "views/graph/minimap.h"

namespace splitgame::app {
namespace {

/// The slider doubles the detail every four steps, up to 2,048 splits.
constexpr double stepsToDouble = 4;
constexpr int detailSteps = 44;

}  // namespace

GraphPage::GraphPage(Workspace& workspace)
    : workspace_(workspace),
      view_(new GraphView(workspace)),
      unit_(new Segments({{"unitPercent", "Eve's belief, %",
                           "How likely Eve finds it that each player holds each bit (U)"},
                          {"unitWhole", "Whole numbers",
                           "The masses as they are written. Only their proportions matter. (U)"}})),
      whole_(makeButton("showWhole", "Show from the start", "Leave this close-up")),
      detail_(makeSlider("detail", "Detail", detailSteps,
                         "How many of the heaviest positions show their splits")),
      detailBox_(holding(row({makeLabel("Detail", "muted"), withWidth(detail_, 90)}))) {
    QBoxLayout* corners = padded(row({{}, column({{}, new Minimap(*view_)})}), 10, 4);
    corners->setSizeConstraint(QLayout::SetNoConstraint);
    view_->setLayout(corners);
    view_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    QLabel* caption = makeLabel("Cards show", "muted");
    QWidget* zoom = holding(makeZoomButtons(
        "zoom", [this](int way) { view_->zoomBy(std::pow(1.25, way)); },
        [this] { view_->fitAll(); }));
    controls_ =
        new YieldingRow(padded(row({caption, unit_, {}, whole_, detailBox_, zoom}, 8), 12, 5),
                        {caption, zoom, detailBox_, unit_, whole_});
    setRole(controls_, "canvas");
    setLayout(column({{view_, 1}, controls_}, 0));

    connect(unit_, &Segments::clicked, this,
            [this](int index) { workspace_.study().setUnit(static_cast<Unit>(index)); });
    connect(detail_, &QSlider::valueChanged, this, [this](int step) {
        view_->fitNext();
        DiagramSpec spec = *workspace_.snapshot()->outline;
        spec.detail = qRound(std::exp2(step / stepsToDouble));
        workspace_.study().setOutline(std::move(spec));
    });
    onClick(whole_, [this] {
        workspace_.study().viewpoint().refit();
        workspace_.study().setOutline({.detail = workspace_.snapshot()->outline->detail});
    });
    workspace.watch(this, Change::Analysis | Change::Outline | Change::Unit,
                    [this] { showOutline(); });
}

void GraphPage::showOutline() {
    const DiagramSpec& spec = *workspace_.snapshot()->outline;
    const QSignalBlocker blocker(detail_);
    if (!detail_->isSliderDown())
        detail_->setValue(qRound(std::log2(std::max(1, spec.detail)) * stepsToDouble));
    unit_->setChosen({static_cast<int>(workspace_.snapshot()->unit)});
    controls_->setWanted(detailBox_, sizeOf(workspace_.analysis().protocol().splits) >
                                         std::min(spec.detail, DiagramSpec::defaultDetail));
    controls_->setWanted(whole_, spec.centre.has_value());
}

}  // namespace splitgame::app

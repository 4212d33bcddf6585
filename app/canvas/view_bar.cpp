#include "canvas/view_bar.h"

#include <cmath>

#include "layout/card_text.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// The slider doubles the detail every four steps, up to 2,048 splits.
constexpr double stepsToDouble = 4;
constexpr int detailSteps = 44;

}  // namespace

ViewBar::ViewBar(Workspace& workspace, GraphView& view)
    : workspace_(workspace),
      trail_(holding(row({}, 0))),
      whole_(makeButton("showWhole", "Show from the start", "Leave this close-up")),
      detail_(makeSlider("detail", "Detail", detailSteps,
                         "How many of the heaviest positions show their splits")) {
    setRole(this, "panel");
    trail_->setObjectName("breadcrumb");
    trail_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    trail_->layout()->setSizeConstraint(QLayout::SetNoConstraint);
    whole_->setStyleSheet("padding: 2px 8px");
    detail_->setFixedWidth(90);
    detailBox_ = holding(row({makeLabel("Detail", "muted"), detail_}));
    QComboBox* colouring = makeCombo(
        "colouring", "Colour the graph by", {"By speaker", "By payoff", "By possible gain"},
        "Colour by who speaks, by each position's success probability, or by what better play "
        "could still add (needs hints). Stronger green is more.");
    colouring->setStyleSheet("QComboBox { padding: 1px 5px }");
    QToolButton* out = makeToolButton("zoomOut", "−", "Zoom out");
    QToolButton* fit = makeToolButton("zoomFit", "Fit", "Show the whole picture");
    QToolButton* in = makeToolButton("zoomIn", "+", "Zoom in");
    setLayout(
        padded(row({{trail_, 1}, whole_, detailBox_, colouring, row({out, fit, in}, 0)}, 8), 8, 1));

    connect(out, &QToolButton::clicked, &view, [&view] { view.zoomBy(0.8); });
    connect(in, &QToolButton::clicked, &view, [&view] { view.zoomBy(1.25); });
    connect(fit, &QToolButton::clicked, &view, &GraphView::fitAll);
    connect(colouring, &QComboBox::currentIndexChanged, &view,
            [&view](int index) { view.setColouring(static_cast<Colouring>(index)); });
    connect(detail_, &QSlider::valueChanged, this, [this, &view](int step) {
        view.fitNext();
        DiagramSpec spec = workspace_.document().view();
        spec.detail = qRound(std::exp2(step / stepsToDouble));
        workspace_.document().setView(std::move(spec));
    });
    connect(whole_, &QPushButton::clicked, this, [this] {
        workspace_.document().camera.reset();
        workspace_.document().setView({.detail = workspace_.document().view().detail});
    });
    connect(&workspace, &Workspace::analysisChanged, this, &ViewBar::findPaths);
    connect(&workspace, &Workspace::selectionChanged, this, &ViewBar::showPath);
    connect(&workspace, &Workspace::viewChanged, this, &ViewBar::showView);
    findPaths();
}

void ViewBar::resizeEvent(QResizeEvent* /*event*/) {
    showPath();
}

void ViewBar::showView() {
    const DiagramSpec& spec = workspace_.document().view();
    const QSignalBlocker blocker(detail_);
    if (!detail_->isSliderDown())
        detail_->setValue(qRound(std::log2(std::max(1, spec.detail)) * stepsToDouble));
    detailBox_->setVisible(sizeOf(workspace_.analysis().protocol().splits) >
                           std::min(spec.detail, DiagramSpec::defaultDetail));
    whole_->setVisible(spec.centre || !spec.only.empty() || !spec.loop.empty());
}

void ViewBar::findPaths() {
    showView();
    paths_ = nullptr;
    finding_.start(
        [analysis = workspace_.document().analysis()](const Job::Context& /*job*/) {
            return std::make_shared<const HeaviestPaths>(*analysis);
        },
        [this](std::shared_ptr<const HeaviestPaths> paths) {
            paths_ = std::move(paths);
            showPath();
        });
}

void ViewBar::showPath() {
    if (!paths_) return;
    clearLayout(trail_->layout());
    const Graph& graph = workspace_.analysis().graph();
    const NodeId selected = workspace_.document().selectedNode();
    // With the start selected, the path goes on to the leaf that pays most.
    const std::vector<Step> steps =
        paths_->to(selected == Graph::start ? paths_->bestLeaf() : selected);
    constexpr int longest = 2000;
    std::vector<Position> crumbs{graph.protocol().start};
    for (const Step& step : std::span(steps).first(std::min(longest, sizeOf(steps)))) {
        crumbs.push_back(graph.split(step.split).orientedLike(crumbs.back()).parts()[step.part]);
    }
    const auto textOf = [&](int index) {
        return index == 0 ? QString("Start") : qs(shortText(crumbs[index]));
    };
    const auto widthOf = [&](int index) {
        return fontMetrics().horizontalAdvance(textOf(index)) + 34;
    };
    // Keep the end that the selection is at.
    const int direction = selected == Graph::start ? 1 : -1;
    std::vector<int> shown{0};
    int room = trail_->width() - widthOf(0) - 24;
    for (int index = direction > 0 ? 1 : sizeOf(crumbs) - 1; index > 0 && index < sizeOf(crumbs);
         index += direction) {
        room -= widthOf(index);
        if (room < 0) break;
        shown.push_back(index);
    }
    std::ranges::sort(shown);
    auto* layout = static_cast<QBoxLayout*>(trail_->layout());
    for (int place = 0; place < sizeOf(shown); ++place) {
        const int index = shown[place];
        if (place > 0)
            layout->addWidget(makeLabel(index == shown[place - 1] + 1 ? "›" : "› … ›", "muted"));
        QToolButton* crumb = makeToolButton(
            "crumb", textOf(index),
            QString("Step %1 of the heaviest path: %2").arg(index).arg(qs(crumbs[index].text())));
        crumb->setFocusPolicy(Qt::NoFocus);
        connect(crumb, &QToolButton::clicked, this,
                [this, position = crumbs[index]] { workspace_.document().select(position); });
        layout->addWidget(crumb);
    }
    if (shown.back() + 1 < sizeOf(crumbs)) layout->addWidget(makeLabel("› …", "muted"));
    layout->addStretch();
}

}  // namespace splitgame::app

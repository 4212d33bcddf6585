#pragma once

#include "views/slice/slice_view.h"
#include "widgets/chart.h"

namespace splitgame::app {

/// The slice with its controls, and the chart along its split.
class SlicePage : public QWidget {
public:
    explicit SlicePage(Workspace& workspace);

    SliceView& view() const { return *view_; }
    void nextLayer() {
        view_->setLayer(static_cast<SliceLayer>((layer_->currentIndex() + 1) % layer_->count()));
    }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void display();
    void findProfile();
    QString advice() const;

    SliceView* view_;
    QComboBox* layer_;
    QLabel* layerText_;
    Chart* chart_;
    QLabel* chordText_;
    QLabel* envelopeText_;
    QPushButton* watch_;
    QPushButton* inTurn_;
    QLabel* advice_;
    QWidget* side_ = nullptr;
    QBoxLayout* body_ = nullptr;

    /// What the chart is of.
    std::tuple<AnalysisPtr, std::optional<Split>, bool> charted_;
    Job profiling_;
};

}  // namespace splitgame::app

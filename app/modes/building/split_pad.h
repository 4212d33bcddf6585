#pragma once

#include <QWidget>

#include "hints/reuse.h"
#include "study/editor_state.h"
#include "widgets/gestures.h"

namespace splitgame::app {

/// Sets how much of the speaker's two masses goes left. Rings mark where a part would land on a ray
/// that is already in the graph.
class SplitPad : public QWidget {
    Q_OBJECT
public:
    explicit SplitPad(EditorState& state);

    /// After any change of the setting.
    void refresh(const AnalysisPtr& analysis, bool withHints);
    /// In plain lengths.
    QPointF pixelOf(double bit0, double bit1) const;

    struct Ring {
        Rational bit0;
        Rational bit1;
        NodeId node;
        /// What the parts win in the protocol as it is, for each unit of mass.
        double rate = 0;
    };
    /// Those that earn most come first.
    const std::vector<Ring>& rings() const { return rings_; }

signals:
    void moved();
    void accepted();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    QRectF area() const;
    const Ring* ringAt(QPointF pixel) const;
    void shade();
    void placeRings();
    void paintKey(QPainter& painter) const;

    EditorState& state_;
    const SplitSetting& setting_;
    AnalysisPtr analysis_;
    Position whole_;
    int speaker_ = -1;
    Rational share_ = -1;
    bool withHints_ = false;
    std::vector<Landing> landings_;
    std::vector<Ring> rings_;
    /// From 0 for the worst point to 1 for the best.
    std::vector<double> shades_;
    /// What the palest and the strongest colour stand for, for each unit of mass.
    std::array<double, 2> shaded_{};
    Notches notches_;
};

}  // namespace splitgame::app

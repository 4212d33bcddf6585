#pragma once

#include <QWidget>
#include <array>

namespace splitgame::app {

/// Two handles on a track from 0 to 1. Dragging between them moves both.
class RangeSlider : public QWidget {
    Q_OBJECT
public:
    using Range = std::array<float, 2>;
    RangeSlider(const char* id, const QString& name, const QString& tip);

    const Range& range() const { return range_; }
    void setRange(Range range);
    /// In pixels.
    QPointF placeOf(float value) const;

signals:
    void moved();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum Grip : std::uint8_t { Low, High, Both };
    float valueAt(QPointF pixel) const;
    void shift(Grip grip, float by);

    Range range_{0, 1};
    Grip grip_ = Low;
    /// From the value that is held to the mouse.
    float offset_ = 0;
};

}  // namespace splitgame::app

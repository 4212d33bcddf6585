#pragma once

#include <QVariantAnimation>
#include <QWidget>

#include "modes/learning/exhibits/exhibit.h"
#include "widgets/drawing.h"

namespace splitgame::app {

/// An exhibit with the mouse and the keys for its controls.
class ExhibitView : public QWidget, public Drawable {
    Q_OBJECT
public:
    explicit ExhibitView(const char* id = "lessonScene", Audience audience = Audience::Student);

    /// Null while the next one is being made.
    void setExhibit(ExhibitPtr exhibit);
    Exhibit* exhibit() const { return exhibit_.get(); }
    std::optional<Drawing> drawing() const override;
    /// Whether a slider is being dragged.
    bool isHeld() const { return held_.has_value(); }
    /// After the exhibit was changed from outside.
    void refresh();

    /// Of the last painting, in the widget's pixels.
    const QList<Canvas::Control>& controls() const { return controls_; }

    /// Whether it says so when a text is too long. Only an author can do something about that.
    bool warnsOfCuts = false;

signals:
    void changed();

protected:
    /// The least that is painted on, in the canvas's lengths.
    virtual QSizeF leastCanvas() const;
    virtual void paintCanvas(Canvas& canvas, const QRectF& area) const;
    virtual void press(int id);

    bool isForExhibit(const QKeyEvent& event) const;
    /// Space and → go on, and a digit presses the exhibit's button of that number.
    std::optional<int> buttonFor(int key) const;
    /// After a change that is no step to another beat.
    void announce();

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    static constexpr int nextBeat = -1;

private:
    double zoom() const;

    Audience audience_;
    ExhibitPtr exhibit_;
    std::optional<Canvas::Control> held_;
    QList<Canvas::Control> controls_;
    QVariantAnimation motion_;
};

}  // namespace splitgame::app

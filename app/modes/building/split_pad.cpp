#include "modes/building/split_pad.h"

#include <QKeyEvent>
#include <QToolTip>

#include "hints/advisor.h"
#include "notation/card_text.h"
#include "support/size.h"
#include "widgets/card_painter.h"
#include "widgets/colour_key.h"
#include "widgets/shapes.h"
#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

constexpr int shadeSteps = 48;
constexpr double padInset = 8;
constexpr double axisRoom = 15;
constexpr double keyRoom = 32;
constexpr int rankedRings = 3;

QColor padColour(double shade) {
    return colors().scale(0.02 + 0.7 * shade);
}

}  // namespace

SplitPad::SplitPad(EditorState& state) : state_(state), setting_(state.setting()) {
    named(this, "pad", "Split pad");
    setAccessibleDescription(
        "The arrow keys set how much of the speaker's bit 0 and bit 1 goes left, Page Up and Page "
        "Down set the share, and Enter plays.");
    setFocusPolicy(Qt::StrongFocus);
    withLeastSize(this, 150, 222);
    setCursor(Qt::CrossCursor);
}

void SplitPad::refresh(const AnalysisPtr& analysis, bool withHints) {
    const bool isOtherSplit = whole_ != setting_.whole() || speaker_ != setting_.speaker();
    const bool isOtherShare = isOtherSplit || share_ != setting_.chance(SplitSetting::Share);
    const bool isOtherProtocol = std::exchange(analysis_, analysis) != analysis;
    whole_ = setting_.whole();
    speaker_ = setting_.speaker();
    share_ = setting_.chance(SplitSetting::Share);
    if (isOtherSplit || isOtherProtocol) landings_ = landings(*analysis, whole_, speaker_);
    if (isOtherShare || isOtherProtocol) placeRings();
    if (std::exchange(withHints_, withHints) != withHints || isOtherShare) shade();
    update();
}

void SplitPad::placeRings() {
    const Rational own0 = whole_[2 * speaker_], own1 = whole_[2 * speaker_ + 1];
    std::vector<Ring> all;
    for (const Landing& landing : landings_) {
        for (const bool isLeft : {true, false}) {
            const Rational share = isLeft ? share_ : Rational(1 - share_);
            if (share == 0 || own0 == 0 || own1 == 0) continue;
            const Rational bit0 = share * landing.bit0 / own0, bit1 = share * landing.bit1 / own1;
            if (bit0 > 1 || bit1 > 1) continue;
            Ring ring =
                isLeft ? Ring{bit0, bit1, landing.node} : Ring{1 - bit0, 1 - bit1, landing.node};
            const Split split =
                allowedSplit(whole_, speaker_, ring.bit0 * own0, ring.bit1 * own1, share_);
            ring.rate = Rational(analysis_->valueOf(split).value / whole_.mass()).get_d();
            all.push_back(std::move(ring));
        }
    }
    std::ranges::stable_sort(all, std::greater(), &Ring::rate);
    rings_.clear();
    for (const Ring& ring : all) {
        // The better of two rings that would hide each other stays.
        const bool isCrowded = std::ranges::any_of(rings_, [&](const Ring& other) {
            return std::hypot(other.bit0.get_d() - ring.bit0.get_d(),
                              other.bit1.get_d() - ring.bit1.get_d()) <
                   (rings_.size() < 24 ? 0.02 : 0.08);
        });
        if (!isCrowded) rings_.push_back(ring);
    }
}

void SplitPad::shade() {
    const std::vector<double> whole = whole_.portions();
    const double share = share_.get_d();
    std::vector<double> left = whole, right = whole;
    const auto worth = [this](const std::vector<double>& part) {
        return withHints_ ? Advisor::shared().estimate(part) : approximateStopPayoff(part);
    };
    shades_.clear();
    for (int cell = 0; cell < shadeSteps * shadeSteps; ++cell) {
        const int up = cell / shadeSteps;
        const std::array chances{(cell % shadeSteps + 0.5) / shadeSteps, (up + 0.5) / shadeSteps,
                                 share};
        for (int entry = 0; entry < sizeOf(whole); ++entry) {
            left[entry] = whole[entry] * chances[setting_.controlOf(entry)];
            right[entry] = whole[entry] - left[entry];
        }
        shades_.push_back(worth(left) + worth(right));
    }
    // The differences that matter are all near the top, so the colour follows the loss's logarithm.
    const auto [least, most] = std::ranges::minmax(shades_);
    const double negligible = withHints_ ? 2e-4 : 2e-2;
    shaded_ = {least, most};
    for (double& shade : shades_)
        shade = 1 - std::log1p((most - shade) / negligible) /
                        std::log1p((most - least) / negligible + 1e-9);
}

void SplitPad::paintKey(QPainter& painter) const {
    const QRectF bar(area().left(), plainRect(this).bottom() - 16, area().width(), 14);
    paintFitted(painter, bar.translated(0, -14),
                withHints_ ? "Colour: what the parts could win, with the best play"
                           : "Colour: what the parts win if both stop");
    const auto percent = [](double part) { return qs(percentText(part, 1)); };
    ColourKey{stopsOf(padColour), percent(shaded_[0]), percent(shaded_[1])}.paint(painter, bar,
                                                                                  colors(), 11);
}

QRectF SplitPad::area() const {
    const double across = plainRect(this).width() - axisRoom - 2 * padInset,
                 down = plainRect(this).height() - axisRoom - keyRoom - 2 * padInset + 2;
    const double wide = std::min(across, 1.7 * down);
    return {axisRoom + padInset + (across - wide) / 2, padInset, wide, down};
}

QPointF SplitPad::pixelOf(double bit0, double bit1) const {
    return {area().left() + bit0 * area().width(), area().bottom() - bit1 * area().height()};
}

void SplitPad::paintEvent(QPaintEvent* /*event*/) {
    if (shades_.empty()) return;
    PlainPainter painter(this);
    const QRectF box = area();
    QImage image(shadeSteps, shadeSteps, QImage::Format_RGB32);
    for (int cell = 0; cell < sizeOf(shades_); ++cell) {
        image.setPixelColor(cell % shadeSteps, shadeSteps - 1 - cell / shadeSteps,
                            padColour(shades_[cell]));
    }
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.drawImage(box, image);
    paintBox(painter, box, hasFocus() ? QPen(colors().focus, 2) : QPen(colors().line));

    const std::vector<Rational> across = setting_.stops(SplitSetting::Bit0),
                                up = setting_.stops(SplitSetting::Bit1);
    if (sizeOf(across) * 6 < box.width() && sizeOf(up) * 5 < box.height()) {
        painter.setPen(
            QPen(mix(colors().ink, colors().panel, 0.3), 2.4, Qt::SolidLine, Qt::RoundCap));
        for (const Rational& x : across) {
            for (const Rational& y : up) painter.drawPoint(pixelOf(x.get_d(), y.get_d()));
        }
    }
    painter.setFont(uiFont(9, QFont::Bold));
    for (int rank = sizeOf(rings_) - 1; rank >= 0; --rank) {
        const QPointF at = pixelOf(rings_[rank].bit0.get_d(), rings_[rank].bit1.get_d());
        const double radius = rank < rankedRings ? 6.5 : 4;
        paintDisc(painter, at, radius, QPen(colors().cycle, 1.5),
                  rank < rankedRings ? QBrush(colors().panel) : QBrush());
        if (rank < rankedRings)
            painter.drawText(QRectF(at - QPointF(7, 7), QSizeF(14, 14)), Qt::AlignCenter,
                             QString::number(rank + 1));
    }
    paintDisc(painter,
              pixelOf(setting_.chance(SplitSetting::Bit0).get_d(),
                      setting_.chance(SplitSetting::Bit1).get_d()),
              7, QPen(colors().panel, 2), colors().player(speaker_));

    painter.setFont(uiFont(11));
    painter.setPen(colors().muted);
    paintKey(painter);
    const QString name = qs(playerName(speaker_));
    paintFitted(painter, {box.left(), box.bottom() + 7, box.width(), 14},
                name + "'s bit 0 sent left");
    painter.translate(box.left() - axisRoom - 7, box.bottom() + 6);
    painter.rotate(-90);
    paintFitted(painter, {0, 0, box.height() + 12, 14}, name + "'s bit 1 sent left");
}

const SplitPad::Ring* SplitPad::ringAt(QPointF pixel) const {
    const Ring* nearest = nullptr;
    double reach = 6;
    for (const Ring& ring : rings_) {
        const double distance =
            QLineF(pixel, pixelOf(ring.bit0.get_d(), ring.bit1.get_d())).length();
        if (distance >= reach) continue;
        reach = distance;
        nearest = &ring;
    }
    return nearest;
}

void SplitPad::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = plainPoint(event->position());
    Rational bit0 =
        setting_.nearestStop(SplitSetting::Bit0, (at.x() - area().left()) / area().width());
    Rational bit1 =
        setting_.nearestStop(SplitSetting::Bit1, (area().bottom() - at.y()) / area().height());
    // A ring draws the pointer, unless that is right on a point of the grid.
    if (const Ring* ring = ringAt(at);
        ring != nullptr && (QLineF(at, pixelOf(bit0.get_d(), bit1.get_d())).length() > 2 ||
                            setting_.stops(SplitSetting::Bit0).size() > 30)) {
        bit0 = ring->bit0;
        bit1 = ring->bit1;
    }
    state_.setChance(SplitSetting::Bit0, bit0);
    state_.setChance(SplitSetting::Bit1, bit1);
    emit moved();
}

void SplitPad::keyPressEvent(QKeyEvent* event) {
    const int stride = event->modifiers().testFlag(Qt::ShiftModifier) ? 10 : 1;
    const QPoint step = arrowStep(event->key()) * stride;
    if (isEnter(event->key())) {
        emit accepted();
    } else if (event->key() == Qt::Key_PageUp || event->key() == Qt::Key_PageDown) {
        state_.step(SplitSetting::Share, event->key() == Qt::Key_PageUp ? stride : -stride);
        emit moved();
    } else if (!step.isNull()) {
        state_.step(step.x() != 0 ? SplitSetting::Bit0 : SplitSetting::Bit1, step.x() + step.y());
        emit moved();
    } else {
        event->ignore();
    }
}

void SplitPad::wheelEvent(QWheelEvent* event) {
    const int steps = notches_.take(*event);
    event->setAccepted(hasFocus());
    if (steps == 0 || !hasFocus()) return;
    state_.step(SplitSetting::Share, steps);
    emit moved();
}

bool SplitPad::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const Ring* ring = ringAt(plainPoint(help->pos()));
    const QString text =
        ring != nullptr
            ? "Here a part lands on " + qs(shortText(analysis_->graph().position(ring->node))) +
                  QString(
                      ", which is already in the graph. With that the parts win %1, which is place "
                      "%2 of %3.")
                      .arg(qs(percentText(ring->rate)))
                      .arg(ring - rings_.data() + 1)
                      .arg(rings_.size())
            : QString(
                  "Drag the dot. Stronger green is better: it shows what the two "
                  "parts earn %1. After a click, the wheel changes the third chance.")
                  .arg(withHints_ ? "with the best known play" : "if both stop");
    QToolTip::showText(help->globalPos(), plainTip(text), this);
    return true;
}

}  // namespace splitgame::app

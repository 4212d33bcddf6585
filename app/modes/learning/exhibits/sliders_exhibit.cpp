#include "base/text.h"
#include "lessons/two_sliders.h"
#include "modes/learning/exhibits/exhibit.h"
#include "views/board/legend.h"

namespace splitgame::app {
namespace {

/// Why one third can be beaten, with two numbers.
class SlidersExhibit final : public Exhibit {
public:
    explicit SlidersExhibit(const Props& props)
        : Exhibit(props.spec), lean_(spec().lean), early_(spec().early) {}

    void paint(Canvas& canvas, const QRectF& area) const override {
        const QRectF square =
            canvas.board({area.topLeft(), QSizeF(0, std::min(500.0, area.height()))});
        paintProtocol(canvas, square);
        const Colors& palette = canvas.palette;
        const double spare = (area.height() - leastSize.height()) / 6;
        QRectF line(QPointF(square.right() + 50, area.top()),
                    QPointF(area.right() - 16, area.top() + Canvas::lineHeight));
        const auto slider = [&](int player, const QString& words, double part) {
            canvas.text(line, words, palette.player(player), Qt::AlignLeft, QFont::DemiBold);
            canvas.slider(line.adjusted(14, 32, 0, 40), part, palette.player(player), 1 - player);
            line.translate(0, 78 + spare);
        };
        slider(1, QString("Bob's hint is his true bit: %1%").arg(lean_),
               (lean_ - 50.0) / (SceneSpec::mostLean - 50));
        if (spec().level > 1)
            slider(0, QString("Alice, if she holds that bit, says it early: %1%").arg(early_),
                   1.0 * early_ / SceneSpec::mostEarly);
        const TwoSliders protocol = this->protocol();
        if (spec().level > 1)
            paintEnding(canvas, line, "Alice speaks early", protocol.earlyEnding(), spare);
        if (spec().level > 2)
            paintEnding(canvas, line, "Bob says the bit", protocol.lateEnding(), spare);
        if (spec().level == 2) return;
        const Rational gain = protocol.score() - Rational(1, 3);
        line.translate(0, 14);
        canvas.text(line, "Score " + qs(decimal(protocol.score(), 5, Rounding::Down)), palette.ink,
                    Qt::AlignLeft, QFont::Bold, 36);
        canvas.text(line, gain == 0 ? "exactly 1/3" : "1/3 " + signedText(gain),
                    colourOf(gain, palette), Qt::AlignRight, QFont::Bold, 30);
    }

    void slide(int id, double part) override {
        (id == 0 ? lean_ : early_) =
            qRound(id == 0 ? 50 + part * (SceneSpec::mostLean - 50) : part * SceneSpec::mostEarly);
    }
    void nudge(QPoint step) override {
        lean_ = std::clamp(lean_ + step.y(), 50, SceneSpec::mostLean);
        if (spec().level > 1) early_ = std::clamp(early_ + step.x(), 0, SceneSpec::mostEarly);
    }

    bool meets(const Goal& goal) const override {
        return goal.reach ? protocol().score() >= *goal.reach : Exhibit::meets(goal);
    }
    void solve(const Goal& goal) override {
        std::pair best(lean_, early_);
        Rational most = protocol().score();
        for (lean_ = 50; goal.reach && lean_ <= SceneSpec::mostLean; ++lean_) {
            for (early_ = 0; early_ <= SceneSpec::mostEarly; ++early_) {
                if (protocol().score() <= most) continue;
                most = protocol().score();
                best = {lean_, early_};
            }
        }
        std::tie(lean_, early_) = best;
    }

private:
    TwoSliders protocol() const { return {fraction(lean_, 100), fraction(early_, 100)}; }
    static QString signedText(const Rational& change) {
        return (change < 0 ? "− " : "+ ") + qs(decimal(abs(change), 5, Rounding::Nearest));
    }
    static QColor colourOf(const Rational& gain, const Colors& palette) {
        return gain == 0 ? palette.muted : (gain > 0 ? palette.good : palette.error);
    }

    /// With a bar for its chance to win, against a mark at one third.
    void paintEnding(Canvas& canvas, QRectF& line, const QString& name,
                     const TwoSliders::Ending& ending, double spare) const {
        const Colors& palette = canvas.palette;
        const QColor colour = colourOf(ending.wins - Rational(1, 3), palette);
        canvas.text(line,
                    QString("%1 in %2 of plays").arg(name, qs(chanceText(ending.share.get_d()))),
                    palette.ink);
        if (spec().level > 2)
            canvas.text(line, signedText(ending.gain()), colourOf(ending.gain(), palette),
                        Qt::AlignRight, QFont::DemiBold);
        const QRectF bar(line.left(), line.bottom() + 8, 400, 20);
        const auto along = [&](double chance) {
            return bar.width() * std::clamp((chance - 0.15) / 0.35, 0.0, 1.0);
        };
        canvas.painter.fillRect(bar, palette.hover);
        canvas.painter.fillRect(
            QRectF(bar.topLeft(), QSizeF(along(ending.wins.get_d()), bar.height())), colour);
        canvas.painter.fillRect(QRectF(bar.left() + along(1.0 / 3) - 1, bar.top() - 5, 2, 30),
                                palette.ink);
        canvas.label({bar.left() + along(1.0 / 3), bar.bottom() + 20}, "1/3", palette.muted);
        canvas.text({bar.right() + 14, bar.top() - 6, line.width() - 414, Canvas::lineHeight},
                    "wins " + qs(percentText(ending.wins.get_d(), 1)), colour, Qt::AlignLeft,
                    QFont::DemiBold);
        line.translate(0, 104 + spare);
    }

    /// After Bob has hinted at 1, and faintly its mirror image.
    void paintProtocol(Canvas& canvas, const QRectF& square) const {
        QPainter& painter = canvas.painter;
        const Colors& palette = canvas.palette;
        const TwoSliders protocol = this->protocol();
        const double lean = lean_ / 100.0, late = (100.0 - early_) / (200 - early_);
        for (const bool isMirror : {true, false}) {
            const auto at = [&](double p, double q) {
                return PlotBox{square, {0, 0, 1, 1}}.map(isMirror ? 1 - p : p,
                                                         isMirror ? 1 - q : q);
            };
            const auto segment = [&](int player, QPointF from, QPointF to, double width) {
                paintLine(painter, {palette.player(player), width, Qt::SolidLine, Qt::RoundCap},
                          {from, to});
            };
            const auto ending = [&](QPointF place, const Rational& wins) {
                const Rational gain = wins - Rational(1, 3);
                paintGlyph(painter,
                           gain == 0 ? Glyph::Diamond : (gain > 0 ? Glyph::Disc : Glyph::Square),
                           place, 10, colourOf(gain, palette));
            };
            painter.setOpacity(isMirror ? 0.22 : 1);
            segment(1, at(0.5, 0.5), at(0.5, lean), 9);
            segment(1, at(late, 0), at(late, 1), 3);
            for (const int bit : {0, 1}) ending(at(late, bit), protocol.winsLateOn(bit));
            if (early_ > 0) {
                segment(0, at(late, lean), at(1, lean), 5);
                ending(at(1, lean), protocol.earlyEnding().wins);
            }
            canvas.strokes.dot(at(0.5, lean), 7, palette.ink, false);
        }
        canvas.strokes.dot(square.center(), 6, palette.ink);
    }

    /// In percent.
    int lean_;
    int early_;
};

}  // namespace

ExhibitPtr slidersExhibit(const Props& props) {
    return std::make_shared<SlidersExhibit>(props);
}

}  // namespace splitgame::app

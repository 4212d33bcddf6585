#include "base/text.h"
#include "modes/learning/exhibits/exhibit.h"
#include "replay/recording.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// A small lattice search in four beats: a split, a scaling, a split that builds on that, and the
/// whole climb with its linear program.
class SearchExhibit final : public Exhibit {
public:
    explicit SearchExhibit(const Props& props) : Exhibit(props.spec) {
        Recording recording({.engine = EngineKind::Lattice, .size = 14, .iterations = 14});
        int lastPass = none;
        recording.run([&](const SearchProgress& /*progress*/) { ++lastPass; });
        for (const int tick : {1, 2, 3})
            frames_.push_back(recording.frame({{tick, 0}}, props.stop));
        frames_.push_back(recording.frame({{lastPass + 1}}, props.stop));
    }

    void paint(Canvas& canvas, const QRectF& area) const override {
        const Frame& frame = frames_[beat()];
        if (!frame.lattice) {
            paintClimb(canvas, area, frame);
            return;
        }
        paintSlice(canvas, area, *frame.lattice);
        paintUpdate(canvas, area.adjusted(500, 0, 0, 0), *frame.lattice);
    }

    QString caption() const override {
        return std::array{
            "The table holds every position with small whole numbers. From the light ones to the "
            "heavy, each tries every split, and keeps the best sum of its two parts.",
            "Small numbers allow only coarse splits. A multiple is the same game with finer ones, "
            "so the small position takes over its value, scaled down.",
            "Now the splitting starts again, and builds on what the scaling has raised.",
            "Each iteration adds less. At the end a linear program closes the cycles that the "
            "search went round only a few times, and the result is proved exactly."}[beat()];
    }

private:
    int lastOwnBeat() const override { return sizeOf(frames_) - 1; }

    static void paintSlice(Canvas& canvas, const QRectF& area, const LatticeFrame& lattice) {
        const SliceFrame& slice = lattice.slice;
        const double side = std::min(420.0, area.height() - 76), size = side / slice.side;
        const auto boxOf = [&](int bit0, int bit1) {
            return QRectF(area.left() + 20 + bit0 * size,
                          area.top() + 38 + side - (bit1 + 1) * size, size, size);
        };
        canvas.text({area.left() + 20, area.top(), 470, Canvas::lineHeight},
                    "One slice of the table", canvas.palette.muted);
        for (int index = 0; const SliceFrame::Cell& cell : slice.cells) {
            const QColor shade = canvas.strokes.shade(Shading::Change, cell.shade, slice.deepest);
            paintBox(canvas.painter, boxOf(index % slice.side, index / slice.side),
                     canvas.palette.line, cell.step < slice.step ? canvas.palette.chrome : shade);
            ++index;
        }
        paintBox(canvas.painter, boxOf(lattice.shown.point[0], lattice.shown.point[1]),
                 {canvas.palette.ink, 4});
        canvas.text({area.left() + 20, area.top() + side + 42, 470, Canvas::lineHeight},
                    "green: raised; grey: still to come", canvas.palette.muted);
    }

    static void paintUpdate(Canvas& canvas, const QRectF& area, const LatticeFrame& lattice) {
        const Derivation& how = lattice.shown;
        SplitPicture picture{positionAt(how.point, 2),
                             {},
                             QString("worth %1,\nnot %2")
                                 .arg(qs(valueText(how.value, 3)), qs(valueText(how.before, 3)))};
        std::vector<Position> sources;
        for (const Derivation::Source& source : how.sources) {
            sources.push_back(positionAt(source.point, 2));
            picture.partNotes += "worth " + qs(valueText(source.value, 3));
        }
        if (how.kind == Derivation::Splitting) {
            picture.split.emplace(picture.whole, sources);
            picture.paint(canvas, area);
            return;
        }
        const QRectF top(area.topLeft(), QSizeF(area.width(), 176)),
            bottom = top.translated(0, area.height() - 176);
        picture.paint(canvas, top);
        SplitPicture{sources.at(0), {}, picture.partNotes[0]}.paint(canvas, bottom);
        QPainterPath path({area.center().x(), bottom.top() - 4});
        path.lineTo(area.center().x(), top.bottom() - 24);
        canvas.arrow(path, canvas.palette.cycle);
        canvas.text({area.center().x() + 20, area.center().y() - 28, 300, Canvas::lineHeight},
                    QString("divided by %1").arg(how.factor), canvas.palette.cycle, Qt::AlignLeft,
                    QFont::DemiBold);
    }

    static void paintClimb(Canvas& canvas, const QRectF& area, const Frame& frame) {
        const Colors& palette = canvas.palette;
        const ProvedValue proved = frame.analysis->successProbability();
        const double low = 1.0 / 3 - 5e-4, high = proved.value.get_d(),
                     passes = sizeOf(frame.climb) - 1;
        const PlotBox plot{area.adjusted(90, 90, -60, -44), {0, low, passes, high - low}};
        canvas.oneThird(plot);
        QPolygonF curve;
        for (int pass = 0; pass < sizeOf(frame.climb); ++pass)
            curve += plot.map(pass, std::max(low, frame.climb[pass]));
        paintLine(canvas.painter, {palette.ink, 4}, curve);
        canvas.strokes.dot(plot.map(passes, high), 8, palette.good);
        const QRectF line(area.left(), area.top(), plot.box.right() - area.left(),
                          Canvas::lineHeight);
        canvas.text(line, "the search: " + qs(fixedText(frame.progress.value, 6)), palette.ink,
                    Qt::AlignRight);
        canvas.text(line.translated(0, 34),
                    "after the linear program: " + qs(decimal(proved.value, 6, Rounding::Down)),
                    palette.good, Qt::AlignRight, QFont::DemiBold);
        canvas.label(
            {plot.box.center().x(), area.bottom() - 18},
            "the start's value over " + qs(countText(frame.progress.iterations, "iteration")),
            palette.muted);
    }

    std::vector<Frame> frames_;
};

}  // namespace

ExhibitPtr searchExhibit(const Props& props) {
    return std::make_shared<SearchExhibit>(props);
}

}  // namespace splitgame::app

#include "base/text.h"
#include "ceiling/landmarks.h"
#include "lessons/ladder_sliders.h"
#include "modes/learning/exhibits/exhibit.h"
#include "views/board/board_picture.h"

namespace splitgame::app {
namespace {

/// A ladder on the board, with sliders for its rungs and its damping.
class LadderExhibit final : public Exhibit {
public:
    explicit LadderExhibit(const Props& props)
        : Exhibit(props.spec),
          under_(spec().liesOver && props.analysis->protocol().start.players() == 2
                     ? std::make_shared<const Spotlight>(
                           Spotlight{.caption = "The protocol under it", .other = props.analysis})
                     : nullptr) {
        set(spec().ladder);
    }

    void paint(Canvas& canvas, const QRectF& area) const override {
        const Colors& palette = canvas.palette;
        const BoardScene& scene = picture_->sceneIn(palette);
        const QRectF square = canvas.board(area, scene);
        QRectF line(QPointF(square.right() + 50, area.top()),
                    QPointF(area.right() - 16, area.top() + Canvas::lineHeight));
        const std::array<QString, 2> names{
            QString("Rungs: %1").arg(sliders_.places[0]),
            "Damping: " + qs(valueText(sliders_.ladder().damping().get_d(), 2))};
        for (int id = 0; id < 2; ++id) {
            canvas.text(line, names[id], palette.ink, Qt::AlignLeft, QFont::DemiBold);
            if (sliders_.isFree[id])
                canvas.slider(line.adjusted(190, 0, 0, 0), sliders_.partOf(id), palette.muted, id);
            line.translate(0, 48);
        }
        const Analysis& analysis = picture_->board().analysis();
        canvas.text(line.adjusted(0, 0, 0, 12), qs(scoreText(analysis.successProbability())),
                    palette.ink, Qt::AlignLeft, QFont::Bold, 34);
        canvas.text(line.adjusted(0, 0, 0, 12),
                    qs(countText(analysis.summary().positions, "position")), palette.muted,
                    Qt::AlignRight);
        paintGain(canvas, {line.left(), line.bottom() + 28, line.width(), 20});
        Legend legend = scene.legend.without(Legend::Entry::Sign);
        // With one rung, the colours show who speaks.
        legend.title.clear();
        if (under_) {
            legend.entries[0].text = "The ladder";
            legend.entries[1].text += ", " + qs(scoreText(under_->other->successProbability()));
        }
        canvas.legend({QPointF(line.left(), line.bottom() + 110), area.bottomRight()}, legend);
    }

    void slide(int id, double part) override { set(sliders_.slid(id, part)); }
    void nudge(QPoint step) override { set(sliders_.nudged({step.x(), step.y()})); }

    bool meets(const Goal& goal) const override {
        return goal.reach ? picture_->board().analysis().successProbability().value >= *goal.reach
                          : Exhibit::meets(goal);
    }
    void solve(const Goal& goal) override {
        if (goal.reach) set(sliders_.reaching(*goal.reach).value_or(sliders_));
    }

private:
    void set(const LadderSliders& sliders) {
        if (picture_ && sliders.places == sliders_.places) return;
        sliders_ = sliders;
        picture_ = std::make_shared<const BoardPicture>(
            analyse(sliders.ladder().protocol()), BoardColouring::Stance, under_, picture_.get());
    }

    /// A bar from 1/3, with a mark at the published record.
    void paintGain(Canvas& canvas, const QRectF& bar) const {
        constexpr double third = 1.0 / 3, recordsPlace = 0.85;
        const Colors& palette = canvas.palette;
        const double score = picture_->board().analysis().approximateRate(Graph::start),
                     mark = bar.left() + recordsPlace * bar.width();
        const double part = recordsPlace * (score - third) / (recordLandmark.value - third);
        canvas.painter.fillRect(bar, palette.hover);
        canvas.painter.fillRect(
            QRectF(bar.topLeft(), QSizeF(std::max(0.0, part) * bar.width(), bar.height())),
            score > recordLandmark.value ? palette.good : palette.muted);
        canvas.painter.fillRect(QRectF(mark - 1, bar.top() - 5, 2, 30), palette.ink);
        const QRectF below(bar.left(), bar.bottom() + 6, bar.width(), Canvas::lineHeight);
        canvas.text(below, "TwoBit: 1/3", palette.muted);
        canvas.text(below.adjusted(0, 0, mark + 8 - bar.right(), 0),
                    recordLandmark.label + (": " + qs(fixedText(recordLandmark.value, 7))) + " ↑",
                    palette.muted, Qt::AlignRight);
    }

    SpotlightPtr under_;
    LadderSliders sliders_;
    std::shared_ptr<const BoardPicture> picture_;
};

}  // namespace

ExhibitPtr ladderExhibit(const Props& props) {
    return std::make_shared<LadderExhibit>(props);
}

}  // namespace splitgame::app

#include "ceiling/landmarks.h"
#include "modes/learning/exhibits/exhibit.h"
#include "shipped/bounds_by_players.h"

namespace splitgame::app {
namespace {

/// The bounds against the number of players.
class PlayersExhibit final : public Exhibit {
public:
    explicit PlayersExhibit(const Props& props)
        : Exhibit(props.spec), rows_(boundsByPlayers(props.stop)) {}

    void paint(Canvas& canvas, const QRectF& area) const override {
        const Colors& palette = canvas.palette;
        const PlotBox plot{area.adjusted(100, 16, -230, -40), {2, 0.24, maxPlayers - 2, 0.52}};

        const auto nameAt = [&](double value, double shift, const QString& name,
                                const QColor& colour) {
            canvas.text({plot.box.right() + 16, plot.map(0, value).y() - 16 + shift, 214, 32}, name,
                        colour, Qt::AlignLeft, QFont::Bold);
        };
        for (const auto& [text, value] :
             {std::pair("1/4", 0.25),
              {"1/2", 0.5},
              {manyPlayerLandmark.text, manyPlayerLandmark.value},
              {manyPlayerCeilingLandmark.text, manyPlayerCeilingLandmark.value}}) {
            const QPen pen =
                value > 0.5 ? QPen(palette.muted, 1.5, Qt::DashLine) : QPen(palette.line, 1.5);
            paintLine(canvas.painter, pen, {plot.map(2, value), plot.map(maxPlayers, value)});
            canvas.text({area.left(), plot.map(0, value).y() - 16, 88, 32}, text, palette.muted,
                        Qt::AlignRight);
        }
        const auto curve = [&](double BoundsForPlayers::* figure, const QString& name,
                               const QColor& colour, double shift) {
            QPolygonF points;
            for (const BoundsForPlayers& row : rows_) points += plot.map(row.players, row.*figure);
            paintLine(canvas.painter, {colour, 3}, points);
            nameAt(rows_.back().*figure, shift, name, colour);
        };
        curve(&BoundsForPlayers::ceiling, "our ceiling", palette.error, 0);
        curve(&BoundsForPlayers::vote, "the vote", palette.muted, 24);
        curve(&BoundsForPlayers::droppingOut, "dropping out", palette.gold, 8);
        nameAt(rows_.back().best.value_or(0), -12, "our best", palette.good);
        for (const BoundsForPlayers& row : rows_) {
            if (row.best) canvas.strokes.dot(plot.map(row.players, *row.best), 7, palette.good);
            if (row.players % 2 == 0)
                canvas.label({plot.map(row.players, 0).x(), plot.box.bottom() + 22},
                             QString::number(row.players), palette.muted);
        }
        canvas.text({plot.box.right() + 30, plot.box.bottom() + 6, 200, 32}, "players",
                    palette.muted, Qt::AlignLeft);
    }

    QString caption() const override {
        return "The true value lies between the library's protocols, in green, and the red line. "
               "The dashed lines were published in 2014.";
    }

private:
    std::vector<BoundsForPlayers> rows_;
};

}  // namespace

ExhibitPtr playersExhibit(const Props& props) {
    return std::make_shared<PlayersExhibit>(props);
}

}  // namespace splitgame::app

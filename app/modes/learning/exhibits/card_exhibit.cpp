#include "line/line_of_play.h"
#include "modes/learning/exhibits/exhibit.h"
#include "protocol/editing.h"

namespace splitgame::app {
namespace {

/// One position, with its split if it has one.
class CardExhibit final : public Exhibit {
public:
    explicit CardExhibit(const Props& props)
        : Exhibit(props.spec),
          picture_{props.step.select.value_or(props.analysis->protocol().start)} {
        const NodeId node = props.analysis->graph().find(picture_.whole);
        const SplitId id = node == none ? none : leadingSplit(*props.analysis, node);
        if (id != none) {
            picture_.split = playedAt(props.analysis->graph().split(id), picture_.whole);
            picture_.whole = picture_.split->whole();
        }
        if (!spec().showsWins) return;
        picture_.wholeNote = "stopping " + winsOnStopping(picture_.whole);
        if (!picture_.split) return;
        for (const Position& part : picture_.split->parts())
            picture_.partNotes += "stopping " + winsOnStopping(part);
    }

    void paint(Canvas& canvas, const QRectF& area) const override {
        // A card alone can be far larger.
        const double zoom = picture_.split ? area.height() / leastSize.height() : 1.7;
        canvas.painter.save();
        canvas.painter.translate(area.center());
        canvas.painter.scale(zoom, zoom);
        picture_.paint(canvas, centredAt({}, area.size() / zoom));
        canvas.painter.restore();
    }

private:
    SplitPicture picture_;
};

}  // namespace

ExhibitPtr cardExhibit(const Props& props) {
    return std::make_shared<CardExhibit>(props);
}

}  // namespace splitgame::app

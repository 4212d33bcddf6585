#include "base/text.h"
#include "modes/learning/exhibits/exhibit.h"
#include "notation/rule_words.h"
#include "widgets/stance_diagram.h"

namespace splitgame::app {
namespace {

/// The six stances of a protocol, and how often its plays jump between them.
class StancesExhibit final : public Exhibit {
public:
    explicit StancesExhibit(const Props& props) : Exhibit(props.spec) {
        const Stances stances(*props.analysis, props.stop);
        if (!stances.fit()) throw InputError("the six stances do not describe this protocol");
        rule_ = ruleOf(props.analysis, stances, props.stop);
        score_ = "Score " + qs(scoreText(props.analysis->successProbability()));
    }

    void paint(Canvas& canvas, const QRectF& area) const override {
        // At this size, the window's smallest text is large enough.
        constexpr double boldness = 2.2, width = 760;
        const StanceDiagram diagram{rule_,
                                    QRectF(0, 0, width / boldness, area.height() / boldness)};
        canvas.painter.save();
        canvas.painter.translate(area.topLeft());
        canvas.painter.scale(boldness, boldness);
        diagram.paintJumps(canvas.strokes);
        diagram.paintBoxes(canvas.strokes);
        canvas.painter.restore();
        canvas.written += diagram.text();

        const Colors& palette = canvas.palette;
        QRectF side(area.left() + width + 50, area.top(), area.width() - width - 50, 44);
        canvas.text(side, score_, palette.ink, Qt::AlignLeft, QFont::Bold, 30);
        double top = side.bottom();
        for (const auto& [words, colour] :
             {std::pair(
                  QString(rule_.secondsAtOnce ? "The first backer is always seconded. " : "") +
                      "An arrow has the mean number of such jumps in a play.",
                  palette.muted),
              std::pair(qs(endingsText(rule_, true)), palette.ink),
              std::pair(qs(endingsText(rule_, false)), palette.ink)})
            top = canvas.paragraph({side.left(), top + 22, side.width(), 0}, words, colour);
    }

private:
    Rule rule_;
    QString score_;
};

}  // namespace

ExhibitPtr stancesExhibit(const Props& props) {
    return std::make_shared<StancesExhibit>(props);
}

}  // namespace splitgame::app

#include "modes/building/formula_box.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QRegularExpression>

#include "base/paths.h"
#include "notation/formula_text.h"
#include "support/files.h"
#include "support/size.h"
#include "widgets/file_dialogs.h"

namespace splitgame::app {

FormulaBox::FormulaBox(Notices& notices)
    : notices_(notices),
      second_(makeCombo("secondCoordinate", "A second coordinate", {},
                        "Name a second coordinate y, for a formula in both")),
      text_(makeParagraph("formula", {}, "strong")),
      domain_(makeParagraph("formulaDomain", {}, "small")) {
    const auto copying = [this](const char* id, const QString& text, const QString& tip,
                                MathStyle style) {
        return onClick(makeButton(id, text, tip), [this, style] {
            QGuiApplication::clipboard()->setText(qs(formulaText(*formula_, style)));
            notices_.tell("Copied the formula.");
        });
    };
    actions_ =
        holding(row({{copying("copyFormula", "Copy", "As plain text, for a computer algebra system",
                              MathStyle::Plain),
                      2},
                     {copying("copyFormulaLatex", "Copy LaTeX", "The bare formula, for math mode",
                              MathStyle::Latex),
                      3},
                     {onClick(makeButton("saveFormula", "Save LaTeX…",
                                         "A paragraph to input into a paper: what the variables "
                                         "are, where the formula holds, and the formula"),
                              [this] { save(); }),
                      3}},
                    4));
    second_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    setLayout(column(
        {row({makeLabel("Formula", "heading"), {second_, 1}}, 10), text_, domain_, actions_}, 4));
    connect(second_, &QComboBox::activated, this, [this](int index) {
        secondVariable_ = index == 0 ? none : coordinates_[index].odds.variable;
        derive();
    });
}

void FormulaBox::showFor(const std::shared_ptr<const Family>& family, int player) {
    // Nobody would find the right one in a longer list.
    constexpr int mostOffered = 40;
    family_ = family;
    coordinates_ = {family->coordinateOf(player)};
    second_->clear();
    second_->addItem("in x alone");
    for (const Coordinate& other : family->coordinates()) {
        if (other.odds.variable == coordinates_[0].odds.variable ||
            sizeOf(coordinates_) > mostOffered)
            continue;
        coordinates_.push_back(other);
        second_->addItem("and y: " + qs(coordinateText(other)));
        if (other.odds.variable == secondVariable_) second_->setCurrentIndex(second_->count() - 1);
    }
    second_->setEnabled(second_->count() > 1);
    derive();
}

void FormulaBox::outdate() {
    deriving_.cancel();
    for (QWidget* part : std::initializer_list<QWidget*>{text_, domain_, actions_})
        part->setEnabled(false);
}

void FormulaBox::derive() {
    outdate();
    std::vector chosen{coordinates_[0]};
    if (second_->currentIndex() > 0) chosen.push_back(coordinates_[second_->currentIndex()]);
    deriving_.start(
        [family = family_, chosen](const Job::Context& job) {
            return formulaOf(*family, chosen, job.stop);
        },
        [this](Formula derived) {
            formula_ = std::move(derived);
            display(qs(formulaText(*formula_, MathStyle::Screen)),
                    "Exact for " + qs(domainText(*formula_, MathStyle::Screen)) +
                        (formula_->isOnlyABound
                             ? ", if all these splits are played. Stopping earlier may earn more."
                             : ".") +
                        (formula_->startFit == StartFit::AddedOpening
                             ? " Moving the point adds an opening message, and so a round."
                             : ""));
        },
        [this](const QString& reason) {
            formula_.reset();
            display({}, "There is none: " + reason + ".");
        });
}

void FormulaBox::display(const QString& formula, const QString& domain) {
    // A label cannot break a number, and would cut it off.
    static const QRegularExpression longNumber("[0-9]{25}");
    text_->setText(formula.contains(longNumber)
                       ? "Its numbers are too long to show. Copy it, or first use Tidy numbers."
                       : formula);
    domain_->setText(domain);
    for (QWidget* part : std::initializer_list<QWidget*>{text_, domain_, actions_})
        part->setEnabled(true);
    text_->setVisible(formula_.has_value());
    actions_->setVisible(formula_.has_value());
}

void FormulaBox::save() {
    const std::string statement = formulaStatement(*formula_, MathStyle::Latex);
    const QString path = askWhereToSave(this, "Save the Formula", "LaTeX", {"tex"}, "formula");
    if (path.isEmpty()) return;
    try {
        replaceFile(pathBytes(path), statement);
        notices_.tell("Exported " + fileNameOf(path) + ".");
    } catch (const FileError& error) {
        notices_.complain("export", error.what());
    }
}

}  // namespace splitgame::app

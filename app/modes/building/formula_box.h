#pragma once

#include "family/formula.h"
#include "views/view.h"

namespace splitgame::app {

/// The exact score in the selected point's coordinate and perhaps a second one, and the ways to
/// take it away.
class FormulaBox : public QWidget {
public:
    explicit FormulaBox(Notices& notices);

    /// Begins to derive it for this player's odds at the family's place.
    void showFor(const std::shared_ptr<const Family>& family, int player);
    /// While what it shows is of an older protocol.
    void outdate();

private:
    void derive();
    void display(const QString& formula, const QString& domain);
    void save();

    Notices& notices_;
    std::shared_ptr<const Family> family_;
    /// x, and then those that can be y.
    std::vector<Coordinate> coordinates_;
    /// That of y. A drag keeps the numbers of the variables, so the choice outlasts it.
    int secondVariable_ = none;
    std::optional<Formula> formula_;
    Job deriving_{Job::AfterTheFrame};

    QComboBox* second_;
    QLabel* text_;
    QLabel* domain_;
    QWidget* actions_;
};

}  // namespace splitgame::app

#pragma once

#include "search/options.h"
#include "widgets/widgets.h"

class QGridLayout;

namespace splitgame::app {

/// The settings of a search.
class SearchForm : public QWidget {
public:
    SearchForm();

    SearchOptions options(const Position& selection) const;
    void setOptions(const SearchOptions& options);

private:
    void addField(const QString& caption, QWidget* field, int row, int column,
                  QList<QWidget*>* group = nullptr);
    void showEngine();

    QGridLayout* grid_;
    QComboBox* engine_;
    QComboBox* start_;
    QSpinBox* size_;
    QSpinBox* iterations_;
    QSpinBox* seconds_;
    QSpinBox* rounds_;
    QSpinBox* positions_;
    QSpinBox* splits_;
    QCheckBox* scaling_;
    QCheckBox* relaxed_;
    QList<QWidget*> forLattice_;
    QList<QWidget*> unlessLattice_;
};

}  // namespace splitgame::app

#include "modes/searching/search_form.h"

#include <QGridLayout>

namespace splitgame::app {
namespace {

enum EngineChoice : std::uint8_t { Rays, Lattice, Levels };
/// The starts before it are those of 2, 3 and more players.
constexpr int selectionStart = maxPlayers - 1;

QStringList startNames() {
    QStringList names;
    for (int players = 2; players <= maxPlayers; ++players)
        names += QString("%1 players").arg(players);
    return names << "Selection";
}

/// A number that may be left out: its least value shows a word.
QSpinBox* makeOptional(const char* id, const QString& name, int most, const QString& word,
                       const QString& tip) {
    QSpinBox* spin = makeSpin(id, name, 0, most, tip);
    spin->setSpecialValueText(word);
    return spin;
}

std::optional<int> valueOf(const QSpinBox* spin) {
    return spin->value() == 0 ? std::nullopt : std::optional(spin->value());
}

}  // namespace

SearchForm::SearchForm()
    : grid_(new QGridLayout(this)),
      engine_(
          makeCombo("engine", "Engine", {"Rays", "Lattice", "Levels"},
                    "Rays: the faster search, for two players. Lattice: the search of Doerr "
                    "and Künnemann on whole numbers. Levels: the best for three players or more.")),
      start_(makeCombo("searchStart", "Start", startNames(),
                       "The uniform start for some players, or the selected position")),
      size_(makeOptional(
          "searchSize", "Size", 999, "auto",
          "The largest entry of the lattice, or the number of odds or levels; auto goes "
          "through finer and finer grids.")),
      iterations_(makeOptional("searchIterations", "Iterations", 9999, "auto",
                               "Auto runs until nothing improves")),
      seconds_(makeOptional("searchSeconds", "Time", 9999, "auto",
                            "A budget in seconds; more gives finer grids")),
      rounds_(makeOptional("searchRounds", "Rounds", 48, "any",
                           "No conversation may have more messages")),
      positions_(makeOptional("searchPositions", "Positions", 999'999, "any",
                              "Shrink the result to at most this many positions")),
      splits_(makeOptional("searchSplits", "Splits", 9999, "any",
                           "The best that it finds with at most this many splits")),
      scaling_(makeCheck("scalingStep", "Scaling step",
                         "A position may take its value from a multiple of itself.", true)),
      relaxed_(makeCheck("relaxedSplits", "Relaxed splits",
                         "Parts may be rounded down to whole numbers, which drops mass.", true)) {
    grid_->setContentsMargins(0, 0, 0, 0);
    sized(grid_, [this] { grid_->setSpacing(px(5)); });
    seconds_->setSuffix(" s");
    addField("Engine", engine_, 0, 0);
    addField("Start", start_, 0, 2);
    addField("Size", size_, 1, 0);
    addField("Iterations", iterations_, 1, 2, &forLattice_);
    addField("Time", seconds_, 1, 2, &unlessLattice_);
    addField("Rounds", rounds_, 2, 0, &unlessLattice_);
    addField("Positions", positions_, 2, 2, &unlessLattice_);
    addField("Splits", splits_, 3, 0, &unlessLattice_);
    grid_->addWidget(scaling_, 2, 0, 1, 2);
    grid_->addWidget(relaxed_, 2, 2, 1, 2);
    forLattice_ += {scaling_, relaxed_};
    connect(engine_, &QComboBox::currentIndexChanged, this, &SearchForm::showEngine);
    connect(start_, &QComboBox::currentIndexChanged, this, [this](int start) {
        if (start > 0 && start != selectionStart && engine_->currentIndex() == Rays)
            engine_->setCurrentIndex(Levels);
        size_->setValue(0);
    });
    showEngine();
}

void SearchForm::addField(const QString& caption, QWidget* field, int row, int column,
                          QList<QWidget*>* group) {
    QLabel* label = makeLabel(caption, "small");
    label->setBuddy(field);
    withLeastSize(field, 70, 0)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    grid_->addWidget(label, row, column);
    grid_->addWidget(field, row, column + 1);
    grid_->setColumnStretch(column + 1, 1);
    if (group != nullptr) *group += {label, field};
}

void SearchForm::showEngine() {
    const int engine = engine_->currentIndex();
    for (QWidget* widget : forLattice_) widget->setVisible(engine == Lattice);
    for (QWidget* widget : unlessLattice_) widget->setVisible(engine != Lattice);
    rounds_->setEnabled(engine == Rays);
    if (engine == Rays && start_->currentIndex() != selectionStart) start_->setCurrentIndex(0);
}

SearchOptions SearchForm::options(const Position& selection) const {
    SearchOptions options{.start = start_->currentIndex() == selectionStart
                                       ? selection
                                       : Position::uniform(2 + start_->currentIndex()),
                          .size = valueOf(size_)};
    if (engine_->currentIndex() != Lattice) {
        const bool hasRays = engine_->currentIndex() == Rays && options.start.players() == 2;
        options.engine = hasRays ? EngineKind::Rays : EngineKind::Levels;
        options.seconds = valueOf(seconds_);
        options.maxPositions = valueOf(positions_);
        options.maxSplits = valueOf(splits_);
        if (hasRays) options.rounds = valueOf(rounds_);
        return options;
    }
    options.engine = EngineKind::Lattice;
    options.iterations = valueOf(iterations_);
    options.scalingStep = scaling_->isChecked();
    options.relaxedSplits = relaxed_->isChecked();
    return options;
}

void SearchForm::setOptions(const SearchOptions& options) {
    start_->setCurrentIndex(options.start.players() - 2);
    engine_->setCurrentIndex(std::array{Lattice, Rays, Levels}[static_cast<int>(options.engine)]);
    size_->setValue(options.size.value_or(0));
    iterations_->setValue(options.iterations.value_or(0));
    seconds_->setValue(qRound(options.seconds.value_or(0)));
    for (QSpinBox* limit : {rounds_, positions_, splits_}) limit->setValue(0);
    scaling_->setChecked(options.scalingStep);
    relaxed_->setChecked(options.relaxedSplits);
}

}  // namespace splitgame::app

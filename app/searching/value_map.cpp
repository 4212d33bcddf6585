#include "searching/value_map.h"

#include <QRegularExpression>

#include "notation/card_text.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

enum Showing : std::uint8_t { Gain, Value, WhoSpeaks };

Position positionOf(const std::vector<int>& entries) {
    return {1, std::vector<Integer>(entries.begin(), entries.end())};
}

}  // namespace

std::vector<int> ValueMap::Sample::at(int a, int b) const {
    std::vector<int> point = entries;
    point[0] = a;
    point[1] = b;
    return point;
}

ValueMap::ValueMap(Workspace& workspace)
    : workspace_(workspace),
      showing_(makeCombo("mapShows", "What the map shows", {"Gain", "Value", "Speaker"},
                         "The gain over stopping, the value, or who speaks. Dots mark what the "
                         "last pass changed.")),
      slice_(named(new Field, "mapSlice", "The other players' entries",
                   "The slice: the entries of everybody but Alice, such as 6, 6")),
      problem_(makeParagraph("sliceProblem", {}, "error")),
      map_(new HeatMap("valueMap", "Value map")) {
    setLayout(column({row({showing_, makeLabel("Slice", "small"), slice_}, 4), problem_, map_}, 4));
    problem_->hide();
    connect(showing_, &QComboBox::currentIndexChanged, this, &ValueMap::display);
    connect(slice_, &Field::textEdited, this, &ValueMap::sample);
    connect(slice_, &Field::editingFinished, this, [this] {
        slice_->setModified(false);
        display();
    });
    connect(map_, &HeatMap::chosen, this, &ValueMap::open);
    display();
}

void ValueMap::watch(std::shared_ptr<Search> search) {
    search_ = std::move(search);
    sampling_.cancel();
    sample_ = {};
    slice_->clear();
    display();
}

void ValueMap::sample() {
    isBehind_ = sampling_.isRunning();
    if (!search_ || isBehind_) return;
    std::vector<int> wanted{0, 0};
    hasSliceError_ = false;
    for (const QString& number :
         slice_->text().split(QRegularExpression("[\\s,;()]+"), Qt::SkipEmptyParts)) {
        bool isWhole = false;
        wanted.push_back(number.toInt(&isWhole));
        hasSliceError_ =
            hasSliceError_ || !isWhole || wanted.back() < 0 || wanted.back() > sample_.extent;
    }
    hasSliceError_ = hasSliceError_ || sizeOf(wanted) > search_->options().start.size();
    setRole(slice_, hasSliceError_ ? "wrong" : "");
    problem_->setText(QString("The slice is the other players' entries, whole numbers up to %1.")
                          .arg(sample_.extent));
    problem_->setVisible(hasSliceError_);
    if (hasSliceError_) return;
    sampling_.start(
        [search = search_, wanted](const Job::Context& /*job*/) {
            Sample taken{.entries = wanted};
            search->inspect([&](const Engine& engine) {
                taken.extent = engine.extent();
                taken.entries.resize(search->options().start.size(), (taken.extent + 1) / 2);
                for (int& entry : taken.entries) entry = std::min(entry, taken.extent);
                for (int cell = 0; cell < (taken.extent + 1) * (taken.extent + 1); ++cell) {
                    taken.cells.push_back(engine.estimate(
                        taken.at(cell % (taken.extent + 1), cell / (taken.extent + 1))));
                }
            });
            return taken;
        },
        [this](Sample taken) {
            // The ray engine keeps no history, so its changes are found by comparing.
            const bool compares =
                search_->options().engine == EngineKind::Rays && taken.entries == sample_.entries;
            for (int cell = 0;
                 compares && cell < std::min(sizeOf(taken.cells), sizeOf(sample_.cells)); ++cell) {
                taken.cells[cell].changedByLastPass =
                    taken.cells[cell].value > sample_.cells[cell].value + 1e-4;
            }
            sample_ = std::move(taken);
            display();
            if (isBehind_) sample();
        });
}

void ValueMap::display() {
    HeatMap::Grid grid{
        .side = sample_.extent + 1,
        .showsPlayers = showing_->currentIndex() == WhoSpeaks,
        .xTitle = "Alice's bit 0",
        .yTitle = "Alice's bit 1",
        .placeholder = "The values of one slice appear here, and change as the search runs."};
    slice_->setEnabled(!sample_.cells.empty());
    for (int index = 0; index < sizeOf(sample_.cells); ++index) {
        const Estimate& cell = sample_.cells[index];
        const std::vector<int> point = sample_.at(index % grid.side, index / grid.side);
        const double gain = std::max(0.0, cell.value - approximateStopPayoff(std::vector<double>(
                                                           point.begin(), point.end())));
        grid.cells.push_back(
            {std::array<double, 3>{gain, cell.value,
                                   static_cast<double>(cell.speaker)}[showing_->currentIndex()],
             cell.changedByLastPass});
    }
    grid.describe = [this](int a, int b) {
        const Estimate& cell = sample_.cells[b * (sample_.extent + 1) + a];
        const Position position = positionOf(sample_.at(a, b));
        return QString("%1\nvalue ≈ %2, stopping pays %3\n%4\nClick to open its protocol.")
            .arg(qs(position.text()), QString::number(cell.value, 'g', 7),
                 qs(position.stopPayoff().get_str()),
                 cell.speaker == none ? "The players stop."
                                      : qs(playerName(cell.speaker)) + " speaks.");
    };
    QStringList others;
    for (int entry = 2; entry < sizeOf(sample_.entries); ++entry)
        others += QString::number(sample_.entries[entry]);
    if (!hasSliceError_) slice_->display(others.join(", "));
    map_->setGrid(std::move(grid));
}

void ValueMap::open(int a, int b) {
    const Position position = positionOf(sample_.at(a, b));
    if (position.isZero()) return;
    opening_.start(
        [search = search_, position](const Job::Context& job) {
            Protocol protocol{.start = position};
            search->inspect(
                [&](const Engine& engine) { protocol = engine.proposeFrom(position, job.stop); });
            protocol.title = "From " + shortText(position);
            protocol.start = position;
            return optimize(analyse(std::move(protocol), job.stop), job.stop).analysis;
        },
        [this](const AnalysisPtr& analysis) { workspace_.add(analysis); });
}

}  // namespace splitgame::app

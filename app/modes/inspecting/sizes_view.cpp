#include "modes/inspecting/sizes_view.h"

#include "shipped/library.h"

namespace splitgame::app {

SizesView::SizesView(Workspace& workspace)
    : View(workspace),
      measure_(new Segments(
          {{"bySplits", "By splits", "The best known with at most so many splits"},
           {"byRounds", "By rounds", "The best known whose plays have at most so many rounds"}})),
      chart_(new Chart("sizesChart", "The best known score by size")),
      words_(makeParagraph("sizesWords")) {
    setLayout(column({row({measure_, {}}), withLeastSize(chart_, 0, 230), words_}, 8));
    connect(measure_, &Segments::clicked, this, [this](int measure) {
        isByRounds_ = measure == 1;
        display();
    });
    connect(chart_, &Chart::pointClicked, this, [this](int series, int point) {
        if (series == 0) this->workspace().add(records_.at(point));
    });
}

std::optional<int> SizesView::measureOf(const Analysis& of) const {
    return isByRounds_ ? of.summary().rounds : of.summary().splits;
}

void SizesView::refresh(Changes /*changes*/) {
    job().start([start = analysis().protocol().start](
                    const Job::Context& /*job*/) { return libraryBySize(start); },
                [this](std::vector<AnalysisPtr> shelf) {
                    shelf_ = std::move(shelf);
                    display();
                },
                [this](const QString& reason) { words_->setText(sentence(reason)); });
}

void SizesView::display() {
    const auto rateOf = [](const AnalysisPtr& of) { return of->approximateRate(Graph::start); };
    const char* noun = isByRounds_ ? "round" : "split";
    measure_->setChosen({isByRounds_ ? 1 : 0});
    // The library has searches for up to this many. Its larger protocols are no records of size.
    const int mostSearched = isByRounds_ ? mostLimitedRounds : 50;
    records_.clear();
    for (int size = 0; size <= mostSearched; ++size) {
        for (const AnalysisPtr& shelved : shelf_) {
            if (measureOf(*shelved) != size ||
                (!records_.empty() && rateOf(shelved) <= rateOf(records_.back())))
                continue;
            if (!records_.empty() && measureOf(*records_.back()) == size) records_.pop_back();
            records_.push_back(shelved);
        }
    }
    if (records_.empty()) {
        chart_->setPlot({.placeholder = "These records are kept for two players at even odds."});
        words_->setText("For this start, Search takes a limit on the splits or the rounds.");
        return;
    }
    Plot plot{.xTitle = QString(noun) + "s",
              .yTitle = "Success probability",
              .series = {{"best known", Plot::Plain, Plot::LineAndDots}},
              .logarithmicX = !isByRounds_};
    for (const AnalysisPtr& record : records_)
        plot.series[0].points += QPointF(*measureOf(*record), rateOf(record));
    const std::optional<int> own = measureOf(analysis());
    const AnalysisPtr* rival = nullptr;
    for (const AnalysisPtr& record : records_) {
        if (own && measureOf(*record) <= own) rival = &record;
    }
    QString words = own ? "This protocol is smaller than any that beats silence."
                        : "This protocol has a cycle, so it has no longest play.";
    if (rival != nullptr) {
        plot.series +=
            {"this protocol", Plot::Gold, Plot::Dots, {QPointF(*own, rateOf(shown().analysis))}};
        const auto figure = [](const Analysis& of) {
            return qs(decimal(of.successProbability().value, 7, Rounding::Down));
        };
        words = QString("This protocol proves %1 with %2. The best known with up to %3 proves %4.")
                    .arg(figure(analysis()), qs(countText(*own, noun)))
                    .arg(std::min(*own, mostSearched))
                    .arg(figure(**rival));
    }
    chart_->setPlot(std::move(plot));
    words_->setText(words + " A click on a dot of the line opens that protocol.");
}

}  // namespace splitgame::app

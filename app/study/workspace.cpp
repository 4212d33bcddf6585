#include "study/workspace.h"

#include <QEvent>

#include "hints/advisor.h"
#include "study/search_run.h"
#include "support/size.h"

namespace splitgame::app {

Workspace::Workspace() {
    Job::setLastResort(notices_.failure("finish some work"));
    watch(this, Change::Analysis | Change::Hints, [this] { prepareHints(); });
    placeholder_ = &add(analyse({}));
    qApp->installEventFilter(this);
}

Workspace::~Workspace() {
    Job::setLastResort({});
    qDeleteAll(findChildren<SearchRun*>());
}

bool Workspace::isProvedOrSaysSo() {
    if (study().isStale())
        notices_.tell("The last change is still being proved. Try again in a moment.");
    return !study().isStale();
}

int Workspace::indexOf(const Study* study) const {
    return static_cast<int>(std::ranges::find(studies_, study, &std::unique_ptr<Study>::get) -
                            studies_.begin());
}

Study& Workspace::add(AnalysisPtr analysis, const TabState& state) {
    const auto after = std::ranges::upper_bound(studies_, state.rank, {}, &Study::rank);
    Study& added = **studies_.insert(after, std::make_unique<Study>(std::move(analysis), state));
    connect(&added, &Study::changed, this, &Workspace::touch);
    Study* old = std::exchange(placeholder_, nullptr);
    const bool replaces = old != nullptr && old->isUntouched() && !old->holdsUnsavedWork();
    if (state.isCurrent || replaces) setCurrent(added);
    if (replaces) close(*old);
    touch();
    emit opened(added);
    return added;
}

Study& Workspace::addResult(AnalysisPtr analysis, const TabState& state) {
    Study& added = add(std::move(analysis), state);
    lesson_.claim(added);
    return added;
}

Study& Workspace::addCopy(AnalysisPtr analysis) {
    // The new game that nobody has touched may be what is copied.
    placeholder_ = nullptr;
    Study& copy = add(std::move(analysis), {.selection = StoredLine::of(current_->line()),
                                            .roundLimit = current_->state().roundLimit});
    copy.history().resetClean();
    return copy;
}

void Workspace::setCurrent(Study& study) {
    if (current_ != nullptr) current_->takeTyping();
    current_ = &study;
    touch();
}

void Workspace::moveTab(int from, int to) {
    for (const int step = to > from ? 1 : -1; from != to; from += step) {
        studies_[from]->swapRankWith(*studies_[from + step]);
        std::swap(studies_[from], studies_[from + step]);
    }
    touch();
}

void Workspace::close(Study& study) {
    if (&study == placeholder_) placeholder_ = nullptr;
    if (studies_.size() == 1) placeholder_ = &add(analyse({}));
    const int index = indexOf(&study);
    if (&study == current_)
        setCurrent(*studies_[index + 1 < sizeOf(studies_) ? index + 1 : index - 1]);
    // It signals while it is destroyed, and must be off the list by then.
    const std::unique_ptr<Study> closed = std::move(studies_[index]);
    studies_.erase(studies_.begin() + index);
    touch();
}

TabState Workspace::stateOf(const Study& study) const {
    return {study.rank(), &study == current_,      study.isModified(), StoredLine::of(study.line()),
            study.key(),  study.state().roundLimit};
}

SearchRun& Workspace::startSearch(const SearchOptions& options, bool paused) {
    checkSearch(options);
    if (SearchRun* last = std::exchange(search_, new SearchRun(*this, options, paused)))
        last->retire();
    return *search_;
}

void Workspace::stopSearches() {
    for (SearchRun* run : findChildren<SearchRun*>()) run->keepBestNow();
}

void Workspace::setLessonParts(const std::optional<WindowParts>& parts) {
    parts_ = parts;
    touch();
}

void Workspace::setHintsOn(bool on) {
    hintsOn_ = on;
    touch();
}

void Workspace::setSpotlight(SpotlightPtr spotlight) {
    spotlight_ = std::move(spotlight);
    touch();
}

void Workspace::prepareHints() {
    const int players = analysis().protocol().start.players();
    if (!hintsOn_ || hintTables_.contains(players)) return;
    hintTables_[players].start(
        [players](const Job::Context& /*job*/) {
            Advisor::shared().prepare(players);
            return true;
        },
        [this, players](bool /*ready*/) {
            playersWithHints_.insert(players);
            touch();
        },
        notices_.failure("prepare the hints"));
}

const SnapshotPtr& Workspace::snapshot() {
    if (newest_) return newest_;
    Snapshot next{current_->state()};
    QHash<QString, int> namesakes;
    for (const std::unique_ptr<Study>& study : studies_) {
        TabLabel& label = next.tabs.emplace_back(study->label());
        if (const int number = ++namesakes[label.name]; number > 1)
            label.name += QString(" (%1)").arg(number);
    }
    if (spotlight_ && spotlight_->of == next.analysis) next.spotlight = spotlight_;
    next.hintsOn = hintsOn();
    next.hintsReady =
        hintsOn() && playersWithHints_.contains(analysis().protocol().start.players());
    next.boundsFound = bounds_.answers();
    next.isInLesson = parts_.has_value();
    next.shows = parts_.value_or(WindowParts());
    next.lesson = lesson_.state();
    return newest_ = std::make_shared<const Snapshot>(std::move(next));
}

void Workspace::watch(QObject* owner, Changes changes, const std::function<void()>& act) {
    connect(this, &Workspace::published, owner, [changes, act](Changes happened) {
        if (happened & changes) act();
    });
}

void Workspace::touch() {
    newest_ = nullptr;
    if (!std::exchange(isDue_, true))
        QMetaObject::invokeMethod(this, &Workspace::publish, Qt::QueuedConnection);
}

void Workspace::publish() {
    while (isDue_) {
        isDue_ = false;
        const SnapshotPtr before = std::exchange(published_, snapshot());
        if (const Changes changes = published_->since(*before)) emit published(changes);
        if (!isDue_) emit settled();
    }
}

/// A click or a key must meet the views as they will be painted, and not as they were.
bool Workspace::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (isDue_ && event->isInputEvent()) publish();
    return false;
}

}  // namespace splitgame::app

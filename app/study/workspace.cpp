#include "study/workspace.h"

#include <algorithm>

#include "hints/advisor.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame::app {

Protocol withDraft(const Analysis& analysis, const Draft& draft) {
    if (draft.replaces == none) return withSplits(analysis.protocol(), {draft.split});
    return draft.isVariation ? withVariation(analysis, draft.replaces, draft.split)
                             : withReplacedSplit(analysis, draft.replaces, draft.split);
}

Workspace::Workspace() {
    Job::setLastResort([this](const QString& reason) { complain("finish some work", reason); });
    connect(this, &Workspace::analysisChanged, this, [this] {
        draft_.reset();
        updatePreview();
        prepareHints();
    });
    placeholder_ = &add(analyse({}));
}

int Workspace::indexOf(const Study* document) const {
    return static_cast<int>(
        std::ranges::find(documents_, document, &std::unique_ptr<Study>::get) -
        documents_.begin());
}

Study& Workspace::add(AnalysisPtr analysis, const TabState& state) {
    const auto after = std::ranges::upper_bound(documents_, state.rank, {}, &Study::rank);
    Study* added =
        documents_.insert(after, std::make_unique<Study>(std::move(analysis), state))->get();
    const auto relay = [&](void (Study::*from)(), void (Workspace::*to)()) {
        connect(added, from, this, [this, added, to] {
            if (added == current_) emit(this->*to)();
        });
    };
    relay(&Study::analysisExpiring, &Workspace::analysisExpiring);
    relay(&Study::analysisChanged, &Workspace::analysisChanged);
    connect(added, &Study::scoreKnown, this, [this, added](const Analysis& next) {
        if (added == current_) emit scoreKnown(next);
    });
    relay(&Study::selectionChanged, &Workspace::selectionChanged);
    relay(&Study::viewChanged, &Workspace::viewChanged);
    relay(&Study::unitChanged, &Workspace::unitChanged);
    connect(added, &Study::labelChanged, this, &Workspace::tabsChanged);
    emit documentAdded(*added);
    Study* old = std::exchange(placeholder_, nullptr);
    const bool replaces = old != nullptr && old->isUntouched() && !old->isModified();
    if (state.isCurrent || replaces) {
        setCurrent(*added);
    } else {
        emit tabsChanged();
    }
    if (replaces) close(*old);
    return *added;
}

Study& Workspace::addResult(AnalysisPtr analysis, const TabState& state) {
    Study& document = add(std::move(analysis), state);
    emit resultAdded(document);
    return document;
}

void Workspace::setCurrent(Study& document) {
    if (&document == current_) return;
    if (current_ != nullptr) emit typingWanted();
    emit analysisExpiring();
    current_ = &document;
    emit currentChanged();
    emit analysisChanged();
    emit selectionChanged();
    emit tabsChanged();
}

void Workspace::close(Study& document) {
    if (&document == placeholder_) placeholder_ = nullptr;
    if (documents_.size() == 1) placeholder_ = &add(analyse({}));
    if (const int index = indexOf(&document); &document == current_)
        setCurrent(*documents_[index + 1 < sizeOf(documents_) ? index + 1 : index - 1]);
    emit aboutToClose(document);
    // Those signals may have opened a tab, so the place is looked up again.
    documents_.erase(documents_.begin() + indexOf(&document));
    emit tabsChanged();
}

TabState Workspace::stateOf(const Study& document) const {
    return {document.rank(), &document == current_, document.isModified(),
            StoredLine::of(document.line())};
}

void Workspace::setLessonParts(const std::optional<WindowParts>& parts) {
    if (std::exchange(parts_, parts) == parts) return;
    emit partsChanged();
    emit hintsChanged();
}

void Workspace::setHintsOn(bool on) {
    hintsOn_ = on;
    prepareHints();
    emit hintsChanged();
}

bool Workspace::hintsReady() const {
    return hintsOn() && playersWithHints_.contains(analysis().protocol().start.players());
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
            emit hintsChanged();
        },
        [this](const QString& reason) { complain("prepare the hints", reason); });
}

void Workspace::setDraft(std::optional<Draft> draft) {
    draft_ = std::move(draft);
    updatePreview();
    emit draftChanged();
}

void Workspace::updatePreview() {
    if (!draft_) {
        previewing_.cancel();
        if (std::exchange(preview_, std::nullopt)) emit previewChanged();
        return;
    }
    previewing_.start(
        [before = current_->analysis(), draft = *draft_](const Job::Context& job) {
            return Preview{draft, analyse(withDraft(*before, draft), job.stop)};
        },
        [this](Preview preview) {
            preview_ = std::move(preview);
            emit previewChanged();
        });
}

void Workspace::setEstimate(std::optional<double> estimate) {
    if (std::exchange(estimate_, estimate) != estimate) emit estimateChanged();
}

SpotlightPtr Workspace::spotlight() const {
    return spotlight_ && spotlight_->of == current_->analysis() ? spotlight_ : nullptr;
}

void Workspace::setSpotlight(SpotlightPtr spotlight) {
    if (std::exchange(spotlight_, std::move(spotlight)) != spotlight_) emit spotlightChanged();
}

void Workspace::offerSplit(const Split& split) {
    emit aboutToOfferSplit();
    emit splitOffered(split);
}

void Workspace::offerImport(const QString& what, const QString& refusal, std::string bytes,
                            ImportOffer offer) {
    importing_.idle().start(
        [bytes = std::move(bytes)](const Job::Context& job) {
            return importProtocol(bytes, job.stop);
        },
        [this, what, refusal, offer = std::move(offer)](Import found) {
            if (found.taken == 0) {
                complain(what, found.faults.empty() ? refusal : QString(found.faults[0].what()));
                return;
            }
            ImportOffer filled = offer;
            if (found.protocol.start.players() != document().protocol().start.players())
                filled.addHere = nullptr;
            filled.found = std::move(found);
            emit importOffered(filled);
        },
        [this, what, refusal](const QString& /*reason*/) { complain(what, refusal); });
}

void Workspace::addImported(const Protocol& found) {
    importing_.idle().start(
        [found](const Job::Context& job) { return analyse(found, job.stop); },
        [this](const AnalysisPtr& analysis) { add(analysis).history().resetClean(); });
}

void Workspace::tellBusy(const QString& text, Job& job, bool cancelKeepsBest) {
    emit noticed(
        {.text = text,
         .actionText = "Cancel",
         .action = [&job, cancelKeepsBest] { cancelKeepsBest ? job.finishEarly() : job.cancel(); },
         .waitsToBeClosed = true,
         .done = [&job] { return job.done(); }});
}

void Workspace::complain(const QString& what, const QString& reason) {
    emit noticed({.text = QString("Could not %1: %2.").arg(what, reason), .isError = true});
}

}  // namespace splitgame::app

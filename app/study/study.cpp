#include "study/study.h"

#include <QUuid>

#include "base/paths.h"
#include "base/text.h"
#include "formats/reader.h"
#include "protocol/editing.h"
#include "study/edit_command.h"
#include "study/search_run.h"
#include "study/workload.h"

namespace splitgame::app {
namespace {

int newSerial() {
    static int last = 0;
    return ++last;
}

bool isBetterAsAPicture(const Protocol& protocol) {
    return protocol.start.players() > 2 || !isSeenWhole(protocol);
}

constexpr const char* editedMark = ", edited";

/// The title of a construction, a search or a published protocol says what it is, which an edit of
/// its splits makes untrue.
bool outgrowsItsTitle(const Protocol& before, const Protocol& after) {
    return (after.note.starts_with("Made by: splitgame-cli") ||
            after.note.starts_with("Stopped early: splitgame-cli") ||
            after.note.starts_with("Due to ")) &&
           !after.title.empty() && after.note == before.note &&
           !after.title.ends_with(editedMark) &&
           (before.title == after.title || before.title == after.title + editedMark) &&
           !differsInWordsOnly(before, after);
}

bool onlyAddsSplits(const Protocol& before, const Protocol& after) {
    return before.start == after.start && before.splits.size() <= after.splits.size() &&
           std::equal(before.splits.begin(), before.splits.end(), after.splits.begin(),
                      std::mem_fn(&Split::sameMove));
}

/// Whether the editor would be opened alike on both.
bool isSamePlace(const LineOfPlay& first, const LineOfPlay& second) {
    const Turn *one = first.next(), *other = second.next();
    const bool goesOnAlike =
        one == nullptr || other == nullptr
            ? one == other
            : one->step.split == other->step.split && one->split.sameMove(other->split);
    return goesOnAlike && first.depth() == second.depth() && first.position() == second.position();
}

}  // namespace

Study::Study(AnalysisPtr analysis, const TabState& tab)
    : edition_(newSerial()),
      rank_(tab.rank),
      key_(tab.key.isEmpty() ? QUuid::createUuid().toString(QUuid::Id128) : tab.key),
      hasGivenSelection_(tab.selection.has_value()) {
    const Protocol& protocol = analysis->protocol();
    state_ = {.id = newSerial(),
              .protocol = {analysis, &protocol},
              .line = LineOfPlay(),
              .outline = std::make_shared<const DiagramSpec>(DiagramSpec::opening(protocol)),
              .editor = std::make_shared<const EditorState>(),
              .versions = std::make_shared<const Versions>(),
              .roundLimit = tab.roundLimit,
              .viewpoint = std::make_shared<Viewpoint>()};
    viewpoint().prefersPicture = isBetterAsAPicture(protocol);
    const LineOfPlay line =
        tab.selection ? tab.selection->in(*analysis) : LineOfPlay(protocol.start);
    receive(std::move(analysis), line);

    connect(this, &Study::workChanged, this, &Study::changed);
    connect(&history_, &QUndoStack::cleanChanged, this, &Study::workChanged);
    connect(&history_, &QUndoStack::indexChanged, this, &Study::workChanged);
    // A wait shorter than this is not worth a flicker.
    patience_.setInterval(100);
    patience_.callOnTimeout(this, [this] {
        state_.isLate = true;
        emit changed();
    });
    typingPause_.setInterval(350);
    typingPause_.callOnTimeout(this, &Study::takeTyping);
    for (QTimer* timer : {&patience_, &typingPause_}) timer->setSingleShot(true);
}

Study::~Study() {
    history_.disconnect();  // It signals while it is destroyed.
}

QString Study::name() const {
    if (!protocol().title.empty()) return qs(protocol().title);
    if (!path_.isEmpty()) return fileNameOf(path_);
    constexpr std::size_t longestStart = 20;
    const Position& start = analysis()->protocol().start;
    const std::string entries = start.text();
    return qs(entries.size() <= longestStart ? entries : countText(start.players(), "player")) +
           " · " + qs(lowerText(analysis()->successProbability()));
}

TabLabel Study::label() const {
    const bool isSearching = search() != nullptr && search()->isRunning();
    return {state_.id,
            name() + (isSearching ? " (running)" : ""),
            path_,
            isModified(),
            history_.undoText(),
            history_.redoText()};
}

void Study::setFile(const QString& path, QByteArray digest) {
    path_ = path;
    diskDigest_ = std::move(digest);
    emit versionsChanged();
    emit workChanged();
}

void Study::markAsPractice() {
    isPractice_ = true;
    resetEditor();
}

void Study::setFailedToSave(bool failed) {
    hasFailedToSave_ = failed;
    if (!failed) return;
    // The user wants it kept, whatever it was before.
    isPractice_ = false;
    history_.resetClean();
    emit workChanged();
}

int Study::newMergeKey() {
    static int last = std::numeric_limits<int>::max();
    return --last;
}

void Study::edit(const QString& what, const Protocol& after, const EditOptions& options) {
    if (after == protocol()) return;
    if (!options.keepsTitle && outgrowsItsTitle(protocol(), after)) {
        Protocol retitled = after;
        retitled.title += editedMark;
        EditOptions carried = options;
        if (options.analysis)
            carried.analysis = std::make_shared<const Analysis>(retitled, *options.analysis);
        edit(what, retitled, carried);
        return;
    }
    if (std::exchange(lastMergeKey_, options.mergeKey) != options.mergeKey ||
        options.mergeKey == -1) {
        beforeTheStep_ = isStale() ? nullptr : analysis();
        if (!differsInWordsOnly(protocol(), after)) keepVersion(beforeTheStep_, what, false);
    }
    // A drag may begin by only adding a split, and move the others later.
    if (beforeTheStep_ && !onlyAddsSplits(beforeTheStep_->protocol(), after))
        keepVersion(std::exchange(beforeTheStep_, nullptr), what, true);
    foreseen_ = options.analysis;
    if (foreseen_ && !(options.keepsCamera && viewpoint().camera.isUsersOwn)) viewpoint().refit();
    history_.push(
        new EditCommand(*this, what, after, options.line.value_or(line()), options.mergeKey));
}

void Study::setVersions(Versions versions) {
    state_.versions = std::make_shared<const Versions>(std::move(versions));
    emit versionsChanged();
    emit workChanged();
}

void Study::keepVersion(const AnalysisPtr& held, const QString& step, bool isReplaced) {
    if (!held || held->protocol().splits.empty()) return;
    const Version version = Version::of(held, "before " + step);
    if (versions().find(version.id) != nullptr || !(isReplaced || versions().isBest(version)))
        return;
    Versions more = versions();
    more.add(version);
    setVersions(std::move(more));
}

void Study::adopt(Protocol protocol, const LineOfPlay& line) {
    edition_ = newSerial();
    analysing_.cancel();
    if (state_.typing && state_.typing->state != Typing::Pending) {
        Typing older = *state_.typing;
        older.isOvertaken = true;
        state_.typing = older.state == Typing::Read
                            ? nullptr
                            : std::make_shared<const Typing>(std::move(older));
    }
    AnalysisPtr known = std::exchange(foreseen_, nullptr);
    if (!known && differsInWordsOnly(protocol, analysis()->protocol())) {
        known = std::make_shared<const Analysis>(std::move(protocol), *analysis());
    } else if (!known && isQuickToProve(protocol)) {
        known = analyse(protocol, {}, precisionAfter(*analysis(), protocol));
    } else if (!known) {
        state_.protocol = std::make_shared<const Protocol>(std::move(protocol));
        analyseLater(line);
    }
    if (known) {
        state_.protocol = {known, &known->protocol()};
        receive(std::move(known), line);
    }
    emit workChanged();
}

void Study::analyseLater(const LineOfPlay& line) {
    if (!std::exchange(state_.isStale, true)) patience_.start();
    analysing_.start(
        [edited = state_.protocol, precision = precisionAfter(*analysis(), protocol())](
            const Job::Context& job) { return analyse(*edited, job.stop, precision); },
        [this, line](AnalysisPtr analysis) { receive(std::move(analysis), line); });
}

void Study::receive(AnalysisPtr analysis, const LineOfPlay& line) {
    edition_ = newSerial();
    patience_.stop();
    state_.analysis = std::move(analysis);
    state_.isStale = state_.isLate = false;
    state_.stances = std::make_shared<const Stances>(*state_.analysis);
    state_.heaviestLines = nullptr;
    if (state_.analysis->protocol().start.players() > 2) state_.roundLimit.reset();
    state_.unit = chosenUnit_ ? *chosenUnit_ : naturalUnit(protocol());
    state_.preview = nullptr;
    setLine(continued(carriedOver(line)));
    updatePreview();

    DiagramSpec outline = *state_.outline;
    if (!outline.only.empty()) outline = {.detail = outline.detail};
    if (outline.centre) outline.centre = std::min(*outline.centre, state_.line.depth());
    setOutline(std::move(outline));
}

LineOfPlay Study::carriedOver(const LineOfPlay& line) const {
    LineOfPlay moved = line.movedTo(*analysis());
    if (moved.root() == protocol().start) return moved;
    // The start may be another one now, or may lead to what was unattached.
    const Graph& graph = analysis()->graph();
    const NodeId root = graph.find(moved.root());
    if (root != none && !graph.splitsAt(root).empty() && !graph.reachableFrom(Graph::start)[root])
        return moved;
    const std::optional<LineOfPlay> found = state_.lines().to(moved.position());
    if (!found) return LineOfPlay(protocol().start);
    return moved.next() == nullptr ? *found
                                   : found->goingOnWith(*analysis(), moved.next()->step.split);
}

LineOfPlay Study::continued(const LineOfPlay& line) {
    const Graph& graph = analysis()->graph();
    for (const Turn& turn : line.turns()) {
        if (graph.splitsAt(graph.move(turn.step.split).from).size() > 1)
            chosenVariations_.insert_or_assign(Ray(turn.split.whole()), turn.split);
    }
    return line.continuedIn(*analysis(), [&](NodeId node) {
        const auto chosen = chosenVariations_.find(Ray(graph.position(node)));
        for (const SplitId id : graph.splitsAt(node)) {
            if (chosen != chosenVariations_.end() && isSameMove(graph.split(id), chosen->second))
                return id;
        }
        return none;
    });
}

void Study::setLine(LineOfPlay line) {
    // A note, or an edit elsewhere, is no reason to forget what is being prepared.
    const bool keepsEditor = isSamePlace(state_.line, line);
    state_.line = std::move(line);
    if (!keepsEditor) resetEditor();
    emit changed();
}

void Study::select(const LineOfPlay& line) {
    const LineOfPlay& old = state_.line;
    const bool goesBack = line.next() == nullptr && old.beginsWith(line);
    LineOfPlay chosen = continued(goesBack ? old.atDepth(line.depth()) : line);
    if (chosen == old) return;

    const DiagramSpec& outline = *state_.outline;
    if (outline.centre &&
        (chosen.depth() < *outline.centre || !chosen.beginsWith(old.atDepth(*outline.centre)))) {
        // A neighbourhood follows the selection, and a cycle that is shown alone is left.
        const bool follows = outline.only.empty() && chosen.depth() > 0;
        viewpoint().refit();
        setOutline({.detail = outline.detail,
                    .centre = follows ? std::optional(chosen.depth()) : std::nullopt});
    }
    setLine(std::move(chosen));
}

void Study::select(const Position& position) {
    if (position == selection()) return;
    if (const std::optional<LineOfPlay> line = state_.lines().to(position)) select(*line);
}

void Study::setUnit(Unit unit) {
    chosenUnit_ = state_.unit = unit;
    emit changed();
}

void Study::setRoundLimit(RoundLimit limit) {
    state_.roundLimit = protocol().start.players() == 2 ? limit : std::nullopt;
    emit changed();
}

void Study::setOutline(DiagramSpec outline) {
    state_.outline = std::make_shared<const DiagramSpec>(std::move(outline));
    emit changed();
}

void Study::keepUnfolded(const LineOfPlay& line) {
    DiagramSpec outline = *state_.outline;
    for (int depth = 0; depth <= line.depth(); ++depth) {
        outline.folded.erase(Ray(line.positionAt(depth)));
        outline.unfolded.emplace(line.positionAt(depth));
    }
    setOutline(std::move(outline));
}

void Study::setEditor(EditorState editor) {
    state_.editor = std::make_shared<const EditorState>(std::move(editor));
    state_.isEditorTouched = true;
    updatePreview();
}

void Study::resetEditor() {
    EditorState editor = *state_.editor;
    editor.open(line(), isPractice_);
    state_.editor = std::make_shared<const EditorState>(std::move(editor));
    state_.isEditorTouched = false;
    updatePreview();
}

void Study::chooseSpeaker(int speaker) {
    resetEditor();
    EditorState editor = *state_.editor;
    if (editor.setting().speaker() != speaker) editor.setSpeaker(speaker);
    state_.editor = std::make_shared<const EditorState>(std::move(editor));
    emit changed();
}

void Study::updatePreview() {
    if (const std::optional<Draft> draft = state_.draft()) {
        previewing_.start(
            [before = analysis(), draft = *draft](const Job::Context& job) {
                return Preview{draft, analyse(withDraft(*before, draft), job.stop)};
            },
            [this](Preview preview) {
                state_.preview = std::make_shared<const Preview>(std::move(preview));
                emit changed();
            });
    } else {
        previewing_.cancel();
        state_.preview = nullptr;
    }
    emit changed();
}

void Study::setEstimate(std::optional<double> estimate) {
    state_.estimate = estimate;
    emit changed();
}

void Study::setTyping(std::optional<Typing> typing) {
    state_.typing = typing ? std::make_shared<const Typing>(std::move(*typing)) : nullptr;
    emit workChanged();
}

void Study::type(const QString& text) {
    setTyping(Typing{.text = text, .isOvertaken = state_.typing && state_.typing->isOvertaken});
    typingPause_.start();
}

void Study::takeTyping() {
    if (!state_.typing || state_.typing->state != Typing::Pending) return;
    Typing typing{state_.typing->text, Typing::Read};
    try {
        edit("Edit Text", readProtocol(typing.text.toStdString(), {}, &typing.splitLines));
    } catch (const InputError& error) {
        typing = {.text = typing.text,
                  .state = Typing::Refused,
                  .error = error.what(),
                  .isOvertaken = state_.typing->isOvertaken};
        if (const auto* placed = dynamic_cast<const ReadError*>(&error))
            typing.errorPlace = {placed->column(), placed->line()};
    }
    setTyping(std::move(typing));
}

void Study::discardTyping() {
    setTyping({});
}

std::optional<QString> Study::unfinishedText() const {
    if (!state_.typing || state_.typing->state == Typing::Read) return std::nullopt;
    return state_.typing->text;
}

SearchRun* Study::search() const {
    return static_cast<SearchRun*>(search_.get());
}

void Study::setSearch(SearchRun* run) {
    search_ = run;
}

void Study::follow(const AnalysisPtr& analysis) {
    const Protocol& next = analysis->protocol();
    DiagramSpec outline = *state_.outline;
    outline.detail = DiagramSpec::opening(next).detail;
    setOutline(std::move(outline));
    if (!isBetterAsAPicture(protocol()) && isBetterAsAPicture(next))
        viewpoint().prefersPicture = true;
    if (!viewpoint().camera.isUsersOwn) viewpoint().refit();
    foreseen_ = analysis;
    adopt(next, LineOfPlay(next.start));
    history_.resetClean();
}

void Study::setBestFound(Protocol best) {
    if (bestFound_ == best) return;
    bestFound_ = std::move(best);
    emit workChanged();
}

}  // namespace splitgame::app

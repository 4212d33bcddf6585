#include "study/study.h"

#include "protocol/editing.h"
#include "study/edit_command.h"
#include "support/size.h"
#include "base/paths.h"
#include "base/text.h"

namespace splitgame::app {
namespace {

/// Whether an analysis takes no longer than a frame or two.
bool isQuickToAnalyse(const Protocol& protocol) {
    constexpr int mostSplits = 400;
    constexpr std::size_t mostWords = 1000;
    if (sizeOf(protocol.splits) > mostSplits) return false;
    std::size_t words = 0;
    for (const Split& split : protocol.splits) {
        for (const Position& part : split.parts()) words += mpz_size(part.totalCount().get_mpz_t());
    }
    return words <= mostWords;
}

/// With more than two players, the board shows too little of a protocol.
bool isTooLargeForAGraph(const Protocol& protocol) {
    constexpr int mostSplits = 100;
    return protocol.start.players() == 2 && sizeOf(protocol.splits) > mostSplits;
}

}  // namespace

Study::Study(AnalysisPtr analysis, const TabState& state)
    : protocol_(analysis->protocol()),
      analysis_(std::move(analysis)),
      rank_(state.rank),
      naturalUnit_(naturalUnit(protocol_)),
      view_(DiagramSpec::opening(protocol_)) {
    line_ =
        continued(state.selection ? state.selection->in(*analysis_) : LineOfPlay(protocol_.start));
    prefersBoard = isTooLargeForAGraph(protocol_);
    connect(&history_, &QUndoStack::cleanChanged, this, &Study::labelChanged);
    connect(&history_, &QUndoStack::indexChanged, this, &Study::labelChanged);
}

Study::~Study() {
    history_.disconnect();  // It signals while it is destroyed.
}

QString Study::name() const {
    if (!protocol_.title.empty()) return qs(protocol_.title);
    return path_.isEmpty() ? "New game" : fileNameOf(path_);
}

void Study::setFile(const QString& path, QByteArray digest) {
    path_ = path;
    diskDigest_ = std::move(digest);
    emit labelChanged();
}

void Study::setFailedToSave(bool failed) {
    hasFailedToSave_ = failed;
    if (!failed) return;
    // The user wants it kept, whatever it was before.
    isPractice_ = false;
    history_.resetClean();
    emit labelChanged();
}

void Study::setBestFound(Protocol best) {
    if (bestFound_ == best) return;
    bestFound_ = std::move(best);
    emit labelChanged();
}

void Study::setUnfinishedText(std::optional<QString> text) {
    unfinishedText_ = std::move(text);
    emit labelChanged();
}

int Study::newMergeKey() {
    static int last = std::numeric_limits<int>::max();
    return --last;
}

void Study::edit(const QString& what, const Protocol& after, const EditOptions& options) {
    if (after == protocol_) return;
    foreseen_ = options.analysis;
    if (foreseen_ && !(options.keepsCamera && camera.isUsersOwn)) refit();
    history_.push(
        new EditCommand(*this, what, after, options.line.value_or(line_), options.mergeKey));
}

bool Study::follow(const AnalysisPtr& analysis) {
    if (!isUntouched()) return false;
    view_.detail = DiagramSpec::opening(analysis->protocol()).detail;
    if (!isTooLargeForAGraph(protocol_) && isTooLargeForAGraph(analysis->protocol()))
        prefersBoard = true;
    foreseen_ = analysis;
    if (!camera.isUsersOwn) refit();
    adopt(analysis->protocol(), LineOfPlay(analysis->protocol().start));
    history_.resetClean();
    return true;
}

void Study::adopt(Protocol protocol, const LineOfPlay& line) {
    protocol_ = std::move(protocol);
    analysing_.cancel();
    if (foreseen_ || isQuickToAnalyse(protocol_)) {
        receive(foreseen_ ? std::exchange(foreseen_, nullptr) : analyse(protocol_), line);
    } else {
        isStale_ = true;
        // An exact value that was out of reach, or too long to show, would only keep the score
        // waiting.
        const ProvedValue before = analysis_->successProbability();
        const bool mayBeExact = sizeOf(protocol_.splits) <= 100 ||
                                (before.exact && mpz_size(before.value.get_den_mpz_t()) <= 1);
        analysing_.start(
            [copy = protocol_, mayBeExact](const Job::Context& job) {
                return analyse(copy, job.stop,
                               mayBeExact ? Precision::ExactWhereCheap : Precision::ExactIfSmall);
            },
            [this, line](AnalysisPtr analysis) { receive(std::move(analysis), line); });
        emit analysisChanged();
    }

    emit labelChanged();
}

void Study::receive(AnalysisPtr analysis, const LineOfPlay& line) {
    emit scoreKnown(*analysis);
    emit analysisExpiring();
    analysis_ = std::move(analysis);
    isStale_ = false;
    lines_.reset();
    naturalUnit_ = naturalUnit(protocol_);
    line_ = continued(carriedOver(line));
    if (!view_.only.empty()) view_ = {.detail = view_.detail};
    if (view_.centre) view_.centre = std::min(*view_.centre, line_.depth());
    emit analysisChanged();
    emit selectionChanged();
}

LineOfPlay Study::carriedOver(const LineOfPlay& line) const {
    LineOfPlay moved = line.movedTo(*analysis_);
    if (moved.root() == protocol_.start) return moved;
    // The start may be another one now, or may lead to what was unattached.
    const Graph& graph = analysis_->graph();
    const NodeId root = graph.find(moved.root());
    if (root != none && !graph.splitsAt(root).empty() && !graph.reachableFrom(Graph::start)[root])
        return moved;
    const std::optional<LineOfPlay> found = lines().to(moved.position());
    if (!found) return LineOfPlay(protocol_.start);
    return moved.next() == nullptr ? *found
                                   : found->goingOnWith(*analysis_, moved.next()->step.split);
}

LineOfPlay Study::continued(const LineOfPlay& line) {
    const Graph& graph = analysis_->graph();
    for (const Turn& turn : line.turns()) {
        if (graph.splitsAt(graph.move(turn.step.split).from).size() > 1)
            chosenVariations_.insert_or_assign(Ray(turn.split.whole()), turn.split);
    }
    return line.continuedIn(*analysis_, [&](NodeId node) {
        const auto chosen = chosenVariations_.find(Ray(graph.position(node)));
        for (const SplitId id : graph.splitsAt(node)) {
            if (chosen != chosenVariations_.end() && isSameMove(graph.split(id), chosen->second))
                return id;
        }
        return none;
    });
}

const HeaviestLines& Study::lines() const {
    if (!lines_) lines_.emplace(analysis_);
    return *lines_;
}

void Study::select(const LineOfPlay& line) {
    const bool goesBack = line.next() == nullptr && line_.beginsWith(line);
    LineOfPlay chosen = continued(goesBack ? line_.atDepth(line.depth()) : line);
    if (chosen == line_) return;
    const bool leavesCentre = view_.centre && (chosen.depth() < *view_.centre ||
                                               !chosen.beginsWith(line_.atDepth(*view_.centre)));
    line_ = std::move(chosen);
    if (leavesCentre) {
        // A neighbourhood follows the selection, and a cycle that is shown alone is left.
        view_ = {.detail = view_.detail,
                 .centre = view_.only.empty() && line_.depth() > 0 ? std::optional(line_.depth())
                                                                   : std::nullopt};
        refit();
        emit viewChanged();
    }
    emit selectionChanged();
}

void Study::select(const Position& position) {
    if (position == selection()) return;
    if (const std::optional<LineOfPlay> line = lines().to(position)) select(*line);
}

void Study::setUnit(Unit unit) {
    chosenUnit_ = unit;
    emit unitChanged();
}

void Study::keepUnfolded(const LineOfPlay& line) {
    for (int depth = 0; depth <= line.depth(); ++depth) {
        view_.folded.erase(Ray(line.positionAt(depth)));
        view_.unfolded.emplace(line.positionAt(depth));
    }
}

DiagramSpec Study::picture() const {
    DiagramSpec spec = view_;
    spec.line = line_;
    spec.unit = unit();
    return spec;
}

void Study::setView(DiagramSpec view) {
    view_ = std::move(view);
    emit viewChanged();
}

}  // namespace splitgame::app

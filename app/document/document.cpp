#include "document/document.h"

#include "document/edit_command.h"
#include "document/paths.h"
#include "support/size.h"
#include "ui/text.h"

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

}  // namespace

Document::Document(AnalysisPtr analysis)
    : protocol_(analysis->protocol()),
      analysis_(std::move(analysis)),
      selection_(protocol_.start),
      view_(DiagramSpec::opening(protocol_)) {
    connect(&history_, &QUndoStack::cleanChanged, this, &Document::labelChanged);
    connect(&history_, &QUndoStack::indexChanged, this, &Document::labelChanged);
}

Document::~Document() {
    history_.disconnect();  // It signals while it is destroyed.
}

QString Document::name() const {
    if (!protocol_.title.empty()) return qs(protocol_.title);
    return path_.isEmpty() ? "New game" : fileNameOf(path_);
}

void Document::setFile(const QString& path, QByteArray digest) {
    path_ = path;
    diskDigest_ = std::move(digest);
    emit labelChanged();
}

void Document::setUnfinishedText(std::optional<QString> text) {
    unfinishedText_ = std::move(text);
    emit labelChanged();
}

void Document::edit(const QString& what, const Protocol& after, const EditOptions& options) {
    if (after == protocol_) return;
    foreseen_ = options.analysis;
    history_.push(
        new EditCommand(*this, what, after, options.select.value_or(selection_), options.mergeKey));
}

bool Document::follow(const AnalysisPtr& analysis) {
    if (history_.count() > 0 || !path_.isEmpty() || unfinishedText_) return false;
    view_.detail = DiagramSpec::opening(analysis->protocol()).detail;
    foreseen_ = analysis;
    adopt(analysis->protocol(), analysis->protocol().start);
    history_.resetClean();
    return true;
}

void Document::adopt(Protocol protocol, const Position& selection) {
    protocol_ = std::move(protocol);
    analysing_.cancel();
    view_.loop.clear();
    view_.only.clear();
    if (foreseen_ || isQuickToAnalyse(protocol_)) {
        receive(foreseen_ ? std::exchange(foreseen_, nullptr) : analyse(protocol_), selection);
    } else {
        isStale_ = true;
        analysing_.start(
            [copy = protocol_](const Job::Context& job) { return analyse(copy, job.stop); },
            [this, selection](AnalysisPtr analysis) { receive(std::move(analysis), selection); });
        emit analysisChanged();
    }

    emit labelChanged();
}

void Document::receive(AnalysisPtr analysis, const Position& selection) {
    analysis_ = std::move(analysis);
    isStale_ = false;
    view_.loop.clear();
    const Position before = selection_;
    selection_ = analysis_->graph().find(selection) != none ? selection : protocol_.start;
    emit analysisChanged();
    if (selection_ != before) emit selectionChanged();
}

void Document::select(const Position& position) {
    if (position == selection_ || position.players() != protocol_.start.players()) return;
    selection_ = position;
    emit selectionChanged();
}

void Document::setView(DiagramSpec view) {
    view_ = std::move(view);
    emit viewChanged();
}

}  // namespace splitgame::app

#pragma once

#include "layout/diagram.h"
#include "protocol/analysis.h"
#include "support/size.h"

// The one policy on size: what the window does at once, and what it leaves to another thread.
namespace splitgame::app {

/// Whether each step of a drag can be proved before it is shown. Otherwise an estimate stands in.
inline bool isProvedWhileDragged(const Protocol& protocol) {
    return sizeOf(protocol.splits) <= 40;
}

/// Whether one picture can show every split.
inline bool isSeenWhole(const Protocol& protocol) {
    return sizeOf(protocol.splits) <= 100;
}

/// Whether an analysis takes no longer than a frame or two. Long numbers count too.
inline bool isQuickToProve(const Protocol& protocol) {
    constexpr int mostSplits = 400;
    constexpr std::size_t mostWords = 1000;
    if (sizeOf(protocol.splits) > mostSplits) return false;
    std::size_t words = 0;
    for (const Split& split : protocol.splits) {
        for (const Position& part : split.parts()) words += mpz_size(part.totalCount().get_mpz_t());
    }
    return words <= mostWords;
}

/// An exact value that was out of reach, or too long to show, would only keep the score waiting.
inline Precision precisionAfter(const Analysis& before, const Protocol& edited) {
    const ProvedValue value = before.successProbability();
    const bool wasShort = value.exact && mpz_size(value.value.get_den_mpz_t()) <= 1;
    return isSeenWhole(edited) || wasShort ? Precision::ExactWhereCheap : Precision::ExactIfSmall;
}

/// Whether a pass over all positions, to draw them or to weigh them, fits into a frame.
inline bool isQuickToDraw(const Analysis& analysis) {
    return analysis.graph().size() <= 1000;
}

/// The same for the graph's picture, of which little depends on the positions that it leaves out.
inline bool isQuickToLayOut(const Analysis& analysis, const DiagramSpec& spec) {
    return isQuickToDraw(analysis) ||
           (analysis.graph().size() <= 20'000 && spec.detail <= DiagramSpec::defaultDetail);
}

/// So many splits are written or read as text without a pause that can be felt.
inline constexpr int mostSplitsAsText = 3000;

}  // namespace splitgame::app

#pragma once

#include "protocol/analysis.h"

namespace splitgame::app {

/// A split that is being prepared and has not been played.
struct Draft {
    Split split;
    /// The split that it would replace, or `none`.
    SplitId replaces = none;
    /// That split stays, and this one gets a copy of the play below it.
    bool isVariation = false;
};

/// The protocol as it would be after the draft.
Protocol withDraft(const Analysis& analysis, const Draft& draft);

struct Preview {
    Draft draft;
    AnalysisPtr after;
};

}  // namespace splitgame::app

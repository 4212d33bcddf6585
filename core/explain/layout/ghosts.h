#pragma once

#include "layout/diagram.h"

namespace splitgame {

/// The diagram with two ghosts below a card, which are the parts of a new split there.
Diagram withGhostParts(Diagram diagram, int card, const Split& split);

/// The diagram with every card in its place, and as a ghost wherever it is different in `changed`.
/// That protocol has the diagram's splits in their order.
Diagram withGhostsOf(Diagram diagram, const Protocol& changed);

}  // namespace splitgame

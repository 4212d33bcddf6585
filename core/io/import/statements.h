#pragma once

#include <optional>
#include <vector>

#include "formats/line_parser.h"
#include "import/own_proof.h"
#include "import/undress.h"

namespace splitgame {

/// What a text says about splits. All that is taken has one number of players.
struct Statements {
    struct Found {
        Split split;
        int firstLine = 0;
        int lastLine = 0;
    };
    std::vector<Found> splits;
    std::vector<ReadError> faults;
    std::optional<Position> start;
    int startLine = 0;
    OwnProof ownProof;
};

/// Tells splits from the other things that a proof says about positions: values, scalings, mirror
/// images and conclusions. Those are passed over, since the protocol's value follows without them.
Statements readStatements(const Undressed& plain, CommaReading& commas,
                          const std::stop_token& stop);

}  // namespace splitgame

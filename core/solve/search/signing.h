#pragma once

#include "protocol/protocol.h"
#include "search/options.h"

namespace splitgame {

/// The protocol with the title of the search that found it, and with its command as the note.
inline Protocol signedBy(const SearchOptions& options, bool stoppedEarly, Protocol protocol) {
    protocol.title = searchTitle(options);
    protocol.note = (stoppedEarly ? "Stopped early: " : "Made by: ") + commandLine(options);
    return protocol;
}

}  // namespace splitgame

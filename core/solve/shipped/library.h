#pragma once

#include <string>
#include <vector>

#include "protocol/analysis.h"

namespace splitgame {

/// A protocol that ships with the product.
struct LibraryEntry {
    /// Its file is resources/library/<id>.split.
    std::string id;
    std::string title;
    std::string description;
    int players = 2;
    /// From the uniform start and for minutes, so that no search of a few seconds improves on it.
    bool wasSearchedAtLength = false;

    /// Reads and proves it on first use, once for all threads. Throws InputError.
    AnalysisPtr load() const;
};

/// Throws InputError if the library's index is missing.
const std::vector<LibraryEntry>& library();
/// Throws InputError if there is no such entry.
const LibraryEntry& libraryEntry(const std::string& id);

/// The library's protocols for so many players, proved.
std::vector<AnalysisPtr> libraryFor(int players);

/// The best that the searches have found for each number of splits and of rounds, the fewest splits
/// first. They are for the uniform start of two, and for any other there are none. Throws
/// InputError.
std::vector<AnalysisPtr> libraryBySize(const Position& start);

/// The most that any library protocol earns at the position; stopping, where none has its ray.
ProvedValue libraryValue(const Position& position);

}  // namespace splitgame

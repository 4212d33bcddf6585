#pragma once

#include <memory>
#include <mutex>
#include <span>

#include "hints/round_limit.h"
#include "support/progress.h"

namespace splitgame {

class LevelTable;
class RayEngine;
class RayTable;

/// What the engines know about any position, quickly enough for hints. Threads may share one.
/// Two players get the ray search, and more a table of levels and dropping out. A limit on the
/// rounds is only for two, and each answer is then a small search of its own.
class Advisor {
public:
    Advisor();
    ~Advisor();
    Advisor(const Advisor&) = delete;
    Advisor& operator=(const Advisor&) = delete;
    static const Advisor& shared();

    /// Builds the tables for up to this many players, which takes a few seconds. The other calls do
    /// so themselves if they must.
    void prepare(int players) const;

    /// About what the best known play earns. Not proved, and very fast.
    double estimate(std::span<const double> entries) const;
    /// The same for each unit of a position's mass.
    double estimateRate(const Position& position, RoundLimit rounds = {}) const;

    /// The most that the product can prove at the position, by the library or by a search. It is
    /// the same for equivalent positions. A glance takes a moment. The best effort takes a few
    /// seconds, and includes all that the default search does for two players.
    ProvedValue bestKnown(const Position& position, Effort effort, const Progress& progress = {},
                          RoundLimit rounds = {}) const;
    /// Whether the best effort could find more than a glance.
    static bool gainsFromEffort(const Position& position);

    /// A good protocol from the position that is still small enough to read.
    Protocol finish(const Position& position, const std::stop_token& stop = {}) const;

private:
    /// Fine where plays from the uniform start go.
    const RayEngine& rays() const;
    /// Fine near the edges, for lopsided positions.
    const RayTable& edges() const;
    /// Null where even the smallest would take too long.
    const LevelTable* levels(int players) const;
    AnalysisPtr manyPlayerProtocol(const Position& position, int positions,
                                   const std::stop_token& stop) const;
    double estimateOfPair(std::span<const double> entries) const;
    Protocol searchFrom(const Position& position, int size, int positions,
                        const std::stop_token& stop) const;

    mutable std::once_flag raysBuilt_;
    mutable std::unique_ptr<RayEngine> rays_;
    mutable std::once_flag edgesBuilt_;
    mutable std::unique_ptr<RayTable> edges_;
    mutable std::array<std::once_flag, maxPlayers + 1> levelsBuilt_;
    mutable std::array<std::unique_ptr<LevelTable>, maxPlayers + 1> levels_;
};

}  // namespace splitgame

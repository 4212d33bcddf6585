#pragma once

#include <memory>
#include <optional>
#include <span>

#include "game/split.h"
#include "search/lattice/splitter.h"

namespace splitgame {

/// Which update raised which position at which step, and the proof that follows from that.
/// Odd steps split and even steps scale.
class LatticeHistory {
public:
    /// An entry keeps its steps in 16 bits.
    static constexpr int mostSteps = 60'000;

    explicit LatticeHistory(const LatticeTable& table);

    /// Threads may record at once for positions in different shards.
    static constexpr int shards = 4;
    /// Depends only on the largest entry.
    int shardOf(const LatticeTable::Point& point) const;
    struct Raise {
        LatticeTable::Place normalPlace = 0;
        Update update;
    };
    /// After this, recording that many changes cannot fail.
    void reserve(int shard, std::size_t changes) { shards_[shard].reserve(changes); }
    void record(int shard, std::span<const Raise> changes, int step);

    struct Entry {
        Update update;
        /// A run of steps that all made this same update is stored once.
        std::uint16_t firstStep = 0;
        std::uint16_t lastStep = 0;
        std::uint32_t previous = 0;
    };
    /// The last update of a position up to and including `step`, if there was any.
    const Entry* latest(const LatticeTable::Point& point, int step) const;
    /// The same, going back from one of the position's entries.
    const Entry* backTo(int step, int shard, const Entry* entry) const;
    /// The split that a position's value now rests on, looking through scalings.
    std::optional<Update> currentSplit(LatticeTable::Point point, int step) const;

    /// The paper's Algorithm 2: all splits that went into the value of `root` after `step`.
    std::vector<Split> proof(const LatticeTable::Point& root, int step,
                             const std::stop_token& stop) const;
    /// The strategy after each of these steps, in which every position takes its last split.
    std::vector<Split> strategies(const LatticeTable::Point& root, int firstStep, int lastStep,
                                  const std::stop_token& stop) const;

private:
    Entry* linked(int shard, std::uint32_t link) const {
        return link == 0 ? nullptr : &shards_[shard][link - 1];
    }

    const LatticeTable& table_;
    /// One more than the index of a position's newest entry; 0 for none.
    BigArray<std::uint32_t> newest_;
    /// Entries in large blocks, which never move.
    class alignas(128) Shard {
    public:
        Entry& operator[](std::uint32_t index) const {
            return (*blocks_[index / blockSize])[index % blockSize];
        }
        void reserve(std::size_t more);
        /// Returns one more than the entry's index. There must be room.
        std::uint32_t add(const Entry& entry);

    private:
        static constexpr std::uint32_t blockSize = 1 << 17;
        std::vector<std::unique_ptr<BigArray<Entry>>> blocks_;
        std::uint32_t size_ = 0;
    };
    std::array<Shard, shards> shards_;
};

}  // namespace splitgame

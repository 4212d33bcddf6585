#pragma once

#include <memory>
#include <mutex>

#include "protocol/equivalence.h"
#include "refine/sketch_conversion.h"

namespace splitgame {

/// A finished sketch, and its protocol once anybody has asked for that. Threads may share it.
class KeptSketch {
public:
    /// The protocol begins at `start`, which shares its ray with the sketch's.
    KeptSketch(Sketch sketch, Position start, double slack)
        : sketch_(std::move(sketch)), start_(std::move(start)), slack_(slack) {}

    double value() const { return sketch_.value(); }
    Protocol protocol(const std::stop_token& stop) const {
        const std::scoped_lock lock(mutex_);
        if (!protocol_) protocol_ = startingAt(toProtocol(sketch_, slack_, stop), start_);
        return *protocol_;
    }

private:
    Sketch sketch_;
    Position start_;
    double slack_;
    mutable std::mutex mutex_;
    mutable std::optional<Protocol> protocol_;
};
using KeptSketchPtr = std::shared_ptr<const KeptSketch>;

}  // namespace splitgame

#pragma once

#include <memory>
#include <mutex>

#include "protocol/equivalence.h"
#include "refine/float_protocol.h"

namespace splitgame {

/// A traced protocol, and its exact form once anybody has asked for that. Threads may share it.
class KeptTrace {
public:
    /// The protocol begins at `start`, which shares its ray with the traced one's.
    KeptTrace(FloatProtocol traced, Position start, double slack)
        : traced_(std::move(traced)), start_(std::move(start)), slack_(slack) {}

    double value() const { return traced_.rate(); }
    Protocol protocol(const std::stop_token& stop) const {
        const std::scoped_lock lock(mutex_);
        if (!protocol_) protocol_ = startingAt(traced_.roundedWithin(slack_, stop), start_);
        return *protocol_;
    }

private:
    FloatProtocol traced_;
    Position start_;
    double slack_;
    mutable std::mutex mutex_;
    mutable std::optional<Protocol> protocol_;
};
using KeptTracePtr = std::shared_ptr<const KeptTrace>;

}  // namespace splitgame

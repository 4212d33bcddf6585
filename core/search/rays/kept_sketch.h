#pragma once

#include <memory>
#include <mutex>

#include "sketch/sketch_conversion.h"

namespace splitgame {

/// A finished sketch, and its protocol once anybody has asked for that. Threads may share it.
class KeptSketch {
public:
    KeptSketch(Sketch sketch, double slack) : sketch_(std::move(sketch)), slack_(slack) {}

    double value() const { return sketch_.value(); }
    Protocol protocol(const std::stop_token& stop) const {
        const std::scoped_lock lock(mutex_);
        if (!protocol_) protocol_ = toProtocol(sketch_, slack_, stop);
        return *protocol_;
    }

private:
    Sketch sketch_;
    double slack_;
    mutable std::mutex mutex_;
    mutable std::optional<Protocol> protocol_;
};
using KeptSketchPtr = std::shared_ptr<const KeptSketch>;

}  // namespace splitgame

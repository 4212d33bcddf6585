#pragma once

#include <algorithm>
#include <functional>
#include <stop_token>

namespace splitgame {

/// For a source that is const, as in a lambda. Only GCC's library allows that by itself.
inline void requestStop(const std::stop_source& source) {
    std::stop_source(source).request_stop();
}

/// Ties long work to whoever waits for it.
class Progress {
public:
    /// Gets the part of the work that is done, from 0 to 1, on the working thread.
    using Report = std::function<void(double)>;

    /// `stop` makes the work throw Cancelled. `enough` makes it return soon, with its best so far.
    Progress(std::stop_token stop = {}, std::stop_token enough = {}, Report report = {})
        : stop_(std::move(stop)), enough_(std::move(enough)), report_(std::move(report)) {}

    const std::stop_token& stop() const { return stop_; }
    const std::stop_token& enough() const { return enough_; }
    bool hasHadEnough() const { return enough_.stop_requested(); }

    void reach(double done) const {
        if (report_) report_(std::clamp(done, 0.0, 1.0));
    }
    /// For a step that makes up this stretch of the work.
    Progress part(double from, double to) const {
        return {stop_, enough_,
                [whole = *this, from, to](double done) { whole.reach(from + (to - from) * done); }};
    }
    /// For a step that is too short, or too often repeated, to report.
    Progress unreported() const { return {stop_, enough_}; }

private:
    std::stop_token stop_;
    std::stop_token enough_;
    Report report_;
};

}  // namespace splitgame

#pragma once

#include <QCoreApplication>
#include <QString>
#include <atomic>
#include <functional>
#include <list>
#include <memory>
#include <stop_token>

#include "support/errors.h"
#include "support/progress.h"

namespace splitgame::app {

/// Work on another thread. Starting new work cancels the old, as does destroying the job, and the
/// result of cancelled work is dropped. The work may outlive its job, so it must own what it reads.
class Job {
public:
    /// Work that the next frame does not need lets that frame have the processors first.
    enum Urgency : std::uint8_t { AtOnce, AfterTheFrame };
    Job() = default;
    explicit Job(Urgency urgency) : urgency_(urgency) {}
    ~Job() { cancel(); }
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    /// What the work sees of its job.
    struct Context {
        std::stop_token stop;
        /// With the same `stop`, for work that reports and can end early with its best.
        Progress progress;
        /// Runs `action` on the window's thread, unless the job is cancelled by then.
        void post(std::function<void()> action) const;
    };
    using Failed = std::function<void(const QString&)>;

    /// Calls `done` with the result of `work(context)`, or `failed` with why there is none.
    template <class Work, class Done>
    void start(Work work, Done done, Failed failed = {}) {
        launch(
            [work = std::move(work),
             done = std::move(done)](const Context& context) -> std::function<void()> {
                auto result = std::make_shared<decltype(work(context))>(work(context));
                return [done, result] { done(std::move(*result)); };
            },
            std::move(failed));
    }

    void cancel();
    /// Asks the work to deliver its best so far.
    void finishEarly() { enough_.request_stop(); }
    bool isFinishingEarly() const { return enough_.stop_requested(); }
    bool isRunning() const { return running_; }
    /// The part of the work that it has reported as done.
    double done() const { return done_ ? done_->load() : 0; }

    /// Hears of failures for which the work's owner has no words of its own.
    static void setLastResort(Failed failed);
    /// Whether any work of any job has yet to deliver.
    static bool anyRunning();
    /// Before the program ends, with all jobs destroyed.
    static void waitForAll();

private:
    void launch(std::function<std::function<void()>(const Context&)> work, Failed failed);
    void setRunning(bool running);

    std::stop_source stop_{std::nostopstate};
    std::stop_source enough_{std::nostopstate};
    std::shared_ptr<std::atomic<double>> done_;
    bool running_ = false;
    Urgency urgency_ = AtOnce;
};

/// Jobs that run side by side.
class Jobs {
public:
    /// One that is not running. It lives as long as these do.
    Job& idle();
    bool anyRunning() const;

private:
    std::list<Job> jobs_;
};

}  // namespace splitgame::app

#include "base/job.h"

#include <QThreadPool>
#include <algorithm>

namespace splitgame::app {
namespace {

int runningJobs = 0;
Job::Failed lastResort;

/// Not the global pool, which Qt's painting waits on, and wide enough that a paused search
/// starves nothing.
QThreadPool& jobPool() {
    static QThreadPool pool;
    pool.setMaxThreadCount(32);
    return pool;
}

/// Qt paints at a low priority, and this waits for an event of a lower one.
void afterTheFrame(std::function<void()> action) {
    struct Wait : QEvent {
        explicit Wait(std::function<void()> then) : QEvent(User), action(std::move(then)) {}
        std::function<void()> action;
    };
    struct Waiter : QObject {
        using QObject::QObject;
        void customEvent(QEvent* event) override { static_cast<Wait*>(event)->action(); }
    };
    static auto* const waiter = new Waiter(qApp);
    QCoreApplication::postEvent(waiter, new Wait(std::move(action)), Qt::LowEventPriority - 1);
}

}  // namespace

void Job::Context::post(std::function<void()> action) const {
    QMetaObject::invokeMethod(
        qApp,
        [token = stop, action = std::move(action)] {
            if (!token.stop_requested()) action();
        },
        Qt::QueuedConnection);
}

void Job::setRunning(bool running) {
    runningJobs += static_cast<int>(running) - static_cast<int>(running_);
    running_ = running;
}

void Job::cancel() {
    stop_.request_stop();
    setRunning(false);
}

void Job::launch(std::function<std::function<void()>(const Context&)> work, Failed failed) {
    cancel();
    stop_ = {};
    enough_ = {};
    done_ = std::make_shared<std::atomic<double>>(0);
    const Progress progress(stop_.get_token(), enough_.get_token(),
                            [done = done_](double part) { *done = part; });
    setRunning(true);
    auto run = [this, context = Context{stop_.get_token(), progress}, work = std::move(work),
                failed = std::move(failed)] {
        std::function<void()> deliver;
        QString reason;
        try {
            deliver = work(context);
        } catch (const std::bad_alloc&) {
            reason = "there is not enough memory";
        } catch (const std::exception& error) {
            reason = error.what();
        }
        context.post([this, deliver, failed, reason] {
            setRunning(false);
            if (deliver) {
                deliver();
            } else if (failed) {
                failed(reason);
            } else if (lastResort) {
                lastResort(reason);
            }
        });
    };
    if (urgency_ == AtOnce) {
        jobPool().start(std::move(run));
        return;
    }
    afterTheFrame([run = std::move(run), stop = stop_.get_token()] {
        if (!stop.stop_requested()) jobPool().start(run);
    });
}

void Job::setLastResort(Failed failed) {
    lastResort = std::move(failed);
}

bool Job::anyRunning() {
    return runningJobs > 0;
}

void Job::waitForAll() {
    jobPool().waitForDone();
}

Job& Jobs::idle() {
    const auto found = std::ranges::find(jobs_, false, &Job::isRunning);
    return found == jobs_.end() ? jobs_.emplace_back() : *found;
}

bool Jobs::anyRunning() const {
    return std::ranges::any_of(jobs_, &Job::isRunning);
}

}  // namespace splitgame::app

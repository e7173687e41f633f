#include "core/parallel.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>

#ifdef EYEPOINT_RACE_CHECK
#include <sanitizer/tsan_interface.h>
#endif

namespace eyepoint {
namespace {

// Debian's oneTBB is not built for ThreadSanitizer, which so cannot see that all before give() happens before
// all after take(). The race check builds this file without it too, and tells it of just that.
struct HandOver {
#ifdef EYEPOINT_RACE_CHECK
    void give() { __tsan_release(this); }
    void take() { __tsan_acquire(this); }
#else
    void give() {}
    void take() {}
#endif
};

struct Job {
    std::function<void()> work;
    HandOver start;
};

}  // namespace

int core_count() { return tbb::info::default_concurrency(); }

void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work) {
    if (count == 0) return;
    HandOver start;
    HandOver finish;
    start.give();
    tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(tbb::blocked_range<std::size_t>{0, count}, [&](const auto& range) {
            start.take();
            for (std::size_t i = range.begin(); i < range.end(); ++i) work(i);
            finish.give();
        });
    });
    finish.take();
}

void side_by_side(const std::function<void()>& own, const std::function<void()>& aside) {
    HandOver start;
    HandOver finish;
    start.give();
    tbb::task_group group;
    group.run([&] {
        start.take();
        aside();
        finish.give();
    });
    own();
    group.wait();
    finish.take();
}

struct Crew::Threads {
    explicit Threads(int size)
        : allowance{tbb::global_control::max_allowed_parallelism,
                    static_cast<std::size_t>(std::max(size, core_count()))},
          arena{size} {}

    tbb::global_control allowance;  // oneTBB starts no more threads than cores without it
    tbb::task_arena arena;
    tbb::task_group jobs;
    HandOver finish;
    std::vector<HandOver> seats{static_cast<std::size_t>(arena.max_concurrency())};  // one thread at a time
};

Crew::Crew(int size) : threads_{std::make_unique<Threads>(size)} {}

Crew::~Crew() = default;

int Crew::size() const { return threads_->arena.max_concurrency(); }

std::size_t Crew::member() { return static_cast<std::size_t>(tbb::this_task_arena::current_thread_index()); }

void Crew::run(const std::function<void()>& first) {
    threads_->arena.execute([&] { threads_->jobs.run_and_wait(first); });
    threads_->finish.take();
}

void Crew::hand_out(std::function<void()> job) {
    // It is freed by the thread that does it, before that thread reports.
    auto owned = std::make_unique<Job>(Job{std::move(job)});
    owned->start.give();
    threads_->jobs.run([&threads = *threads_, held = owned.release()] {
        held->start.take();
        threads.seats[member()].take();
        std::unique_ptr<Job> { held } -> work();
        threads.seats[member()].give();
        threads.finish.give();
    });
}

}  // namespace eyepoint

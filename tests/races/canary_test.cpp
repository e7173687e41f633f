#include <atomic>

#include "core/parallel.h"
#include "tests/support/catch.h"

// oneTBB frees its own memory as its threads end, under locks that the detector cannot see.
extern "C" const char* __tsan_default_suppressions() { return "called_from_lib:libtbb.so"; }

namespace eyepoint::test {
namespace {

// It must be reported, which shows that what the detector is told of hand-overs does not blind it.
TEST_CASE("two jobs that write one number are a race", "[canary]") {
    Crew crew{2};
    std::atomic<int> started = 0;
    int written = 0;
    crew.run([&] {
        for (int job = 1; job <= 2; ++job)
            crew.hand_out([&, job] {
                started.fetch_add(1, std::memory_order_relaxed);
                // The detector can miss two writes at the very same instant, so they take turns.
                while (started.load(std::memory_order_relaxed) < job + 1) continue;
                written = job;
                started.fetch_add(1, std::memory_order_relaxed);
            });
    });
    CHECK(written > 0);
}

}  // namespace
}  // namespace eyepoint::test

#include "render/gl/software_threads.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <thread>
#include <vector>

namespace eyepoint {

void spread_drawing_threads() {
    std::vector<pid_t> threads;
    std::error_code no_listing;
    for (const auto& task : std::filesystem::directory_iterator{"/proc/self/task", no_listing})
        if (std::string name; std::ifstream{task.path() / "comm"} >> name && name.starts_with("llvmpipe-"))
            threads.push_back(std::stoi(task.path().filename()));

    cpu_set_t allowed{};
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) != std::ssize(threads))
        return;
    for (std::size_t core = 0; !threads.empty(); ++core) {
        if (!CPU_ISSET(core, &allowed)) continue;
        cpu_set_t own{};
        CPU_SET(core, &own);
        sched_setaffinity(threads.back(), sizeof own, &own);  // a refusal costs only speed
        threads.pop_back();
    }
}

}  // namespace eyepoint

#ifdef __GLIBC__
namespace {

bool held_by_another_thread(pthread_mutex_t& mutex) {
    return std::atomic_ref{mutex.__data.__lock}.load(std::memory_order_acquire) != 0 &&
           std::atomic_ref{mutex.__data.__owner}.load(std::memory_order_relaxed) != gettid();
}

}  // namespace

// llvmpipe looks at a fence without locking it, and may free it while the drawing thread that signalled it
// still holds its mutex. That thread then writes to freed memory. OpenGL gives no way to keep such a fence
// alive, so the C library's function is wrapped, and waits for the thread to let go.
// A program's own wrapper takes the place of this one.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's names are reserved
extern "C" [[gnu::weak]] int pthread_mutex_destroy(pthread_mutex_t* mutex) noexcept {
    constexpr std::chrono::microseconds nap{100};
    constexpr int most_naps = 10'000;
    for (int naps = 0; naps < most_naps && held_by_another_thread(*mutex); ++naps)
        std::this_thread::sleep_for(nap);
    static const auto destroy =
        reinterpret_cast<int (*)(pthread_mutex_t*)>(dlsym(RTLD_NEXT, "pthread_mutex_destroy"));
    return destroy(mutex);
}
#endif

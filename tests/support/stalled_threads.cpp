// Preloaded into the program, it stalls llvmpipe's drawing threads while they signal a fence, as a busy
// machine does. It tells of each stall, and stops the program if a mutex is destroyed while it is held.
#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace {

template <class Argument>
int call_real(const char* name, Argument* argument) {
    return reinterpret_cast<int (*)(Argument*)>(dlsym(RTLD_NEXT, name))(argument);
}

bool on_a_drawing_thread() {
    std::array<char, 16> name{};
    pthread_getname_np(pthread_self(), name.data(), name.size());
    return std::string_view{name.data()}.starts_with("llvmpipe-");
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's names are reserved
extern "C" int pthread_cond_broadcast(pthread_cond_t* condition) noexcept {
    constexpr useconds_t stall_us = 2000;
    if (thread_local int signals = 0; on_a_drawing_thread() && ++signals % 3 == 0) {
        static_cast<void>(std::fputs("a drawing thread stalls\n", stderr));
        usleep(stall_us);
    }
    return call_real("pthread_cond_broadcast", condition);
}

extern "C" int pthread_mutex_destroy(pthread_mutex_t* mutex) noexcept {
    const int result = call_real("pthread_mutex_destroy", mutex);
    if (result != EBUSY) return result;
    static_cast<void>(std::fputs("a held mutex is destroyed\n", stderr));
    std::_Exit(EXIT_FAILURE);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

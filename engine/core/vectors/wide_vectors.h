// Lets a build for any processor use the wider vectors of the one that it runs on.
#pragma once

namespace eyepoint {

#ifdef __x86_64__

[[nodiscard]] inline bool has_wide_vectors() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

template <class Work>
[[gnu::target("avx2,fma"), gnu::flatten]] void with_avx2(const Work& work) {
    work();
}

template <class Work>
[[gnu::target("avx512vl,avx512bw,fma"), gnu::flatten]] void with_avx512(const Work& work) {
    work();
}

// Compiles the work and all that it calls for each width, and runs the widest. The results are the same,
// unless the file is built to fuse its products and sums.
template <class Work>
void with_widest_vectors(const Work& work) {
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw")) return with_avx512(work);
    if (has_wide_vectors()) return with_avx2(work);
    work();
}

#else

[[nodiscard]] inline bool has_wide_vectors() { return false; }

template <class Work>
void with_widest_vectors(const Work& work) {
    work();
}

#endif

}  // namespace eyepoint

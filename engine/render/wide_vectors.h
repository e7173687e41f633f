// Lets a build for any processor use the wider vectors of the one that it runs on.
#pragma once

namespace eyepoint {

// Compiles the work and all that it calls for each width of vector, and runs the widest that the processor
// has. The results are the same.
template <class Work>
void with_widest_vectors(const Work& work) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
        return [&]() __attribute__((target("avx512vl,avx512bw"), flatten)) { work(); }
    ();
    if (__builtin_cpu_supports("avx2")) return [&]() __attribute__((target("avx2"), flatten)) {
            work();
        }
    ();
#endif
    [&]() __attribute__((flatten)) { work(); }
    ();
}

}  // namespace eyepoint

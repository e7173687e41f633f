// The engine's only use of oneTBB. Nothing but these hand-overs passes work between its threads, so they are
// all that a race detector needs to be told of.
#pragma once

#include <functional>
#include <memory>

namespace eyepoint {

[[nodiscard]] int core_count();

// Calls work(i) for each i below `count`, on the threads of the crew in use, or else on all cores. While it
// waits, the caller takes up no other work.
void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work);

// Cuts the indices below `count` into so many even runs, and calls work(share, first, end) for each.
template <class Work>
void for_each_share(std::size_t count, std::size_t shares, const Work& work) {
    for_each_index(shares, [&](std::size_t share) {
        work(share, count * share / shares, count * (share + 1) / shares);
    });
}

// Does `own` on the calling thread while another begins on `aside`, and then helps to finish that.
void side_by_side(const std::function<void()>& own, const std::function<void()>& aside);

// So many threads, the caller's among them. Each keeps a queue of the jobs that it has handed out, and one
// that falls idle takes from the queue of another, chosen at random.
class Crew {
public:
    explicit Crew(int size);
    ~Crew();

    [[nodiscard]] int size() const;
    // Of the calling thread, from 0 up to the size. Only for use within run().
    [[nodiscard]] static std::size_t member();

    // Returns once `first` is done, and all that was handed out meanwhile.
    void run(const std::function<void()>& first);
    void hand_out(std::function<void()> job);

private:
    struct Threads;
    std::unique_ptr<Threads> threads_;
};

}  // namespace eyepoint

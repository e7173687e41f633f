// Makes the pages and tiles that a live view lacks, on a thread of its own, while frames go on without them.
#pragma once

#include <functional>
#include <future>
#include <mutex>
#include <vector>

namespace eyepoint {

struct Wish {
    double lateness = 0.0;       // the lowest is made first
    std::function<void()> make;  // fills a cache
};
using Wishes = std::vector<Wish>;

class Pager {
public:
    Pager() = default;
    Pager(const Pager&) = delete;
    Pager& operator=(const Pager&) = delete;
    ~Pager();

    // These take the place of any that are still waiting. It throws whatever the last ones threw.
    void wish_for(Wishes wishes);

private:
    void work();

    std::mutex mutex_;
    Wishes wishes_;  // the most urgent last
    bool working_ = false;
    std::future<void> worker_;
};

}  // namespace eyepoint

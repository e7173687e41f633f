// Makes the pages and tiles that a live view lacks, on a thread of its own, while frames go on without them.
#pragma once

#include <functional>
#include <future>
#include <mutex>
#include <vector>

namespace eyepoint {

struct PageRequest {
    double lateness = 0.0;       // the lowest is made first
    std::function<void()> make;  // fills a cache
};
using PageRequests = std::vector<PageRequest>;

class Pager {
public:
    Pager() = default;
    Pager(const Pager&) = delete;
    Pager& operator=(const Pager&) = delete;
    ~Pager();

    // These take the place of any that are still waiting. It throws whatever the last ones threw.
    void request(PageRequests requests);
    // Its name in release 0.1.0.
    void wish_for(PageRequests requests) { request(std::move(requests)); }

private:
    void work();

    std::mutex mutex_;
    PageRequests waiting_;  // the most urgent last
    bool working_ = false;
    std::future<void> worker_;
};

}  // namespace eyepoint

#include "core/pager.h"

#include <algorithm>

namespace eyepoint {

Pager::~Pager() {
    const std::scoped_lock lock{mutex_};
    waiting_.clear();
}

void Pager::request(PageRequests requests) {
    std::ranges::stable_sort(requests, std::greater{}, &PageRequest::lateness);
    if (worker_.valid() && worker_.wait_for(std::chrono::seconds{0}) == std::future_status::ready)
        worker_.get();
    {
        const std::scoped_lock lock{mutex_};
        waiting_.swap(requests);
        if (working_ || waiting_.empty()) return;
        working_ = true;
    }
    worker_ = std::async(std::launch::async, [this] { work(); });
}

void Pager::work() {
    for (std::unique_lock lock{mutex_};; lock.lock()) {
        working_ = !waiting_.empty();
        if (!working_) return;
        const PageRequest page = std::move(waiting_.back());
        waiting_.pop_back();
        lock.unlock();
        try {
            page.make();
        } catch (...) {
            lock.lock();
            working_ = false;
            throw;
        }
    }
}

}  // namespace eyepoint

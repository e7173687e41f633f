#include "core/pager.h"

#include <algorithm>

namespace eyepoint {

Pager::~Pager() {
    const std::scoped_lock lock{mutex_};
    wishes_.clear();
}

void Pager::wish_for(Wishes wishes) {
    std::ranges::stable_sort(wishes, std::greater{}, &Wish::lateness);
    if (worker_.valid() && worker_.wait_for(std::chrono::seconds{0}) == std::future_status::ready)
        worker_.get();
    {
        const std::scoped_lock lock{mutex_};
        wishes_.swap(wishes);
        if (working_ || wishes_.empty()) return;
        working_ = true;
    }
    worker_ = std::async(std::launch::async, [this] { work(); });
}

void Pager::work() {
    for (std::unique_lock lock{mutex_};; lock.lock()) {
        working_ = !wishes_.empty();
        if (!working_) return;
        const Wish wish = std::move(wishes_.back());
        wishes_.pop_back();
        lock.unlock();
        wish.make();
    }
}

}  // namespace eyepoint

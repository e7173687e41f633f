#pragma once

#include <atomic>
#include <mutex>
#include <optional>

namespace eyepoint {

// A value that the first thread to ask for it makes, while any others wait.
template <class T>
class Lazy {
public:
    template <class Make>
    [[nodiscard]] const T& get(const Make& make) {
        if (!made_.load(std::memory_order_acquire)) {
            const std::scoped_lock lock{mutex_};
            if (!value_) value_.emplace(make());
            made_.store(true, std::memory_order_release);
        }
        return *value_;
    }

private:
    std::atomic<bool> made_ = false;
    std::mutex mutex_;
    std::optional<T> value_;
};

}  // namespace eyepoint

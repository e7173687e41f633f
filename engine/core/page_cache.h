// Remembers the results of a pure function of a grid cell, forgetting the least recently used.
// What it holds never changes an answer, only how soon it comes. Safe to share between threads.
#pragma once

#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "core/random.h"

namespace eyepoint {

// A cell in one of several grids.
struct PageKey {
    int level = 0;
    ivec2 cell{0};

    bool operator==(const PageKey&) const = default;
    struct Hash {
        std::size_t operator()(const PageKey& key) const {
            return Seed{}.with(key.level).with(key.cell).bits();
        }
    };
};

template <class Page>
class PageCache {
public:
    explicit PageCache(std::size_t capacity) : capacity_{capacity} {}

    // `make` runs unlocked, so it may ask for other pages. Two threads may both make one; the first is kept.
    template <class Make>
    [[nodiscard]] std::shared_ptr<const Page> get(const PageKey& key, const Make& make) {
        std::unique_lock lock{mutex_};
        auto entry = entries_.find(key);
        if (entry == entries_.end()) {
            lock.unlock();
            auto page = std::make_shared<const Page>(make());
            lock.lock();
            if (entries_.size() >= capacity_) forget_oldest_quarter();
            entry = entries_.try_emplace(key, Entry{std::move(page)}).first;
        }
        entry->second.last_use = ++uses_;
        return entry->second.page;
    }

private:
    struct Entry {
        std::shared_ptr<const Page> page;
        std::uint64_t last_use = 0;
    };

    void forget_oldest_quarter() {
        std::vector<std::uint64_t> ages;
        ages.reserve(entries_.size());
        for (const auto& item : entries_) ages.push_back(item.second.last_use);
        const auto cut = ages.begin() + std::ssize(ages) / 4;
        std::nth_element(ages.begin(), cut, ages.end());
        std::erase_if(entries_, [&](const auto& item) { return item.second.last_use <= *cut; });
    }

    std::size_t capacity_;
    std::uint64_t uses_ = 0;
    std::mutex mutex_;
    std::unordered_map<PageKey, Entry, PageKey::Hash> entries_;
};

}  // namespace eyepoint

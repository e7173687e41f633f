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

    // Null if it is not held.
    [[nodiscard]] std::shared_ptr<const Page> find(const PageKey& key) {
        const std::scoped_lock lock{mutex_};
        const auto entry = entries_.find(key);
        if (entry == entries_.end()) return nullptr;
        entry->second.last_use = ++uses_;
        return entry->second.page;
    }

    // `make` runs unlocked, so it may ask for other pages. Two threads may both make one; the first is kept.
    template <class Make>
    [[nodiscard]] std::shared_ptr<const Page> get(const PageKey& key, const Make& make) {
        if (std::shared_ptr<const Page> page = find(key)) return page;
        return store(key, make(), false);
    }

    std::shared_ptr<const Page> replace(const PageKey& key, Page page) {
        return store(key, std::move(page), true);
    }

    // Forgets the pages that `unwanted(key)` picks, unless they have been used since the last call.
    template <class Unwanted>
    void sweep(const Unwanted& unwanted) {
        const std::scoped_lock lock{mutex_};
        std::erase_if(entries_, [&](const auto& item) {
            return item.second.last_use <= swept_at_ && unwanted(item.first);
        });
        swept_at_ = uses_;
    }

private:
    struct Entry {
        std::shared_ptr<const Page> page;
        std::uint64_t last_use = 0;
    };

    std::shared_ptr<const Page> store(const PageKey& key, Page made, bool replacing) {
        auto page = std::make_shared<const Page>(std::move(made));
        const std::scoped_lock lock{mutex_};
        if (entries_.size() >= capacity_) forget_oldest_quarter();
        Entry& entry = entries_[key];
        if (replacing || !entry.page) entry.page = std::move(page);
        entry.last_use = ++uses_;
        return entry.page;
    }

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
    std::uint64_t swept_at_ = 0;
    std::mutex mutex_;
    std::unordered_map<PageKey, Entry, PageKey::Hash> entries_;
};

}  // namespace eyepoint

// Processors finish in any order. Gathering their lists into one by distance undoes that.
#pragma once

#include <utility>

#include "core/parallel.h"
#include "scene/cull/object_list.h"

namespace eyepoint {

// A bucket sort, each of whose passes is shared among the crew. It leaves the lists' elements moved from.
template <class Drawn>
[[nodiscard]] std::vector<Drawn> gathered_by_distance(const std::vector<std::span<Drawn>>& lists,
                                                      float farthest_m) {
    std::size_t total = 0;
    for (const std::span<Drawn>& list : lists) total += list.size();
    if (total == 0) return {};
    const std::size_t buckets = total / std::max(lists.size(), std::size_t{2}) + 1;
    const double buckets_per_m = static_cast<double>(buckets - 1) / std::max(farthest_m, 1.0f);
    const auto bucket_of = [&](const Drawn& drawn) {
        return static_cast<std::size_t>(drawn.distance_m * buckets_per_m);
    };

    std::vector<Drawn> sorted;
    std::vector<std::vector<std::uint32_t>> places(lists.size());
    for_each_index(lists.size() + 1, [&](std::size_t list) {
        if (list == lists.size()) return sorted.resize(total);
        places[list].resize(buckets);
        for (const Drawn& drawn : lists[list]) ++places[list][bucket_of(drawn)];
    });
    std::uint32_t next = 0;
    for (std::size_t bucket = 0; bucket < buckets; ++bucket)
        for (std::vector<std::uint32_t>& place : places) next += std::exchange(place[bucket], next);
    for_each_index(lists.size(), [&](std::size_t list) {
        for (Drawn& drawn : lists[list]) sorted[places[list][bucket_of(drawn)]++] = std::move(drawn);
    });

    constexpr std::size_t batch = 512;
    const std::vector<std::uint32_t>& ends = places.back();
    for_each_index(buckets / batch + 1, [&](std::size_t part) {
        for (std::size_t bucket = part * batch; bucket < std::min(part * batch + batch, buckets); ++bucket)
            std::sort(sorted.begin() + (bucket > 0 ? ends[bucket - 1] : 0), sorted.begin() + ends[bucket],
                      [](const Drawn& a, const Drawn& b) { return nearer(a, b); });
    });
    return sorted;
}

}  // namespace eyepoint

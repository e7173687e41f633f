// The Y sorter, and the segment memory: a bank for each field, with a linked list and a count for each line.
#pragma once

#include <array>

#include "reference/segment/primitives.h"

namespace eyepoint::segment {

class SegmentMemory {
public:
    explicit SegmentMemory(int lines) : buckets_(static_cast<std::size_t>(lines)) {}

    // Each line keeps its segments in the order in which they come.
    void add(const Segment& segment) {
        std::vector<Word>& bank = banks_.at(segment.line % 2U);
        Bucket& bucket = buckets_[segment.line];
        const auto address = static_cast<std::uint32_t>(bank.size());
        (bucket.count++ == 0 ? bucket.first : bank[bucket.last].next) = address;
        bucket.last = address;
        bank.push_back({segment});
    }

    template <class Visit>
    void for_each_on(std::size_t line, const Visit& visit) const {
        const std::vector<Word>& bank = banks_.at(line % 2);
        for (std::uint32_t left = buckets_[line].count, address = buckets_[line].first; left > 0;
             --left, address = bank[address].next)
            visit(bank[address].segment);
    }

    [[nodiscard]] std::uint32_t count_on(std::size_t line) const { return buckets_[line].count; }
    [[nodiscard]] std::size_t words_in(std::size_t field) const { return banks_.at(field).size(); }

private:
    struct Word {
        Segment segment;
        std::uint32_t next = 0;
    };
    struct Bucket {
        std::uint32_t first = 0;
        std::uint32_t last = 0;
        std::uint32_t count = 0;
    };

    std::array<std::vector<Word>, 2> banks_;
    std::vector<Bucket> buckets_;
};

}  // namespace eyepoint::segment

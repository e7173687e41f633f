#include "link/request_queue.h"

#include <fmt/format.h>

namespace eyepoint::cigi {
namespace {

constexpr int work_per_frame = 1024;
constexpr std::array work_of_kind{1, 32, 4};  // a height, a line of sight, a position

// A position request has no number of its own, so it goes by what it asks about.
std::uint32_t repeat_key(const Request& request) {
    const auto* position = std::get_if<PositionRequest>(&request.asks);
    if (position == nullptr) return request.id;
    return static_cast<std::uint32_t>(position->object) << 24U | std::uint32_t{position->part} << 16U |
           request.id;
}

}  // namespace

void RequestQueue::add(const Request& request) {
    auto& repeating = repeating_.at(request.asks.index());
    const std::uint32_t key = repeat_key(request);
    if (request.period == 0) {
        repeating.erase(key);
        std::deque<Numbered>& lane = single_.at(request.asks.index());
        if (lane.size() >= most)
            throw BadDatagram{fmt::format("there may be {} requests of a kind waiting", most)};
        lane.push_back({++serial_, request});
        return;
    }
    const auto known = repeating.find(key);
    if (known == repeating.end() && repeating.size() >= most)
        throw BadDatagram{fmt::format("there may be {} repeating requests of a kind", most)};
    // One that is sent again keeps its place in the lane.
    const Numbered numbered{++serial_, request};
    const std::uint64_t last_turn = known != repeating.end() ? known->second.last_turn : numbered.serial;
    repeating.insert_or_assign(key, Repeating{numbered, frame_, last_turn});
}

void RequestQueue::stop_repeating(const std::function<bool(const Request&)>& which) {
    for (auto& lane : repeating_)
        std::erase_if(lane, [&](const auto& entry) { return which(entry.second.numbered.request); });
}

std::vector<Request> RequestQueue::next_frame() {
    ++frame_;
    std::array<std::vector<Repeating*>, kinds> due;  // the longest unanswered last
    for (std::size_t kind = 0; kind < kinds; ++kind) {
        for (auto& entry : repeating_[kind])
            if (entry.second.due_frame <= frame_) due[kind].push_back(&entry.second);
        std::ranges::sort(due[kind], std::greater{}, &Repeating::last_turn);
    }

    // In each round, each lane may do as much work as the dearest request takes.
    constexpr int work_per_round = std::ranges::max(work_of_kind);
    std::vector<Numbered> chosen;
    for (int work = 0, before = -1; work < work_per_frame && work != before;) {
        before = work;
        for (std::size_t kind = 0; kind < kinds; ++kind) {
            const std::size_t count_before = chosen.size();
            const int each = work_of_kind.at(kind);
            for (int done = 0; done < work_per_round && !single_[kind].empty(); done += each) {
                chosen.push_back(single_[kind].front());
                single_[kind].pop_front();
            }
            for (int done = 0; done < work_per_round && !due[kind].empty(); done += each) {
                Repeating& next = *due[kind].back();
                due[kind].pop_back();
                chosen.push_back(next.numbered);
                next.due_frame = frame_ + next.numbered.request.period;
                next.last_turn = ++serial_;
            }
            work += each * static_cast<int>(chosen.size() - count_before);
        }
    }

    std::ranges::sort(chosen, {}, &Numbered::serial);
    std::vector<Request> requests;
    requests.reserve(chosen.size());
    for (const Numbered& numbered : chosen) requests.push_back(numbered.request);
    return requests;
}

}  // namespace eyepoint::cigi

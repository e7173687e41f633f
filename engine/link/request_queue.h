// Which of a CIGI host's requests each frame answers.
#pragma once

#include <deque>
#include <functional>
#include <map>

#include "link/cigi_packets.h"

namespace eyepoint::cigi {

// Single and repeating requests of each kind wait in lanes of their own, which share a frame's work evenly.
// So a flood in one lane cannot starve another, and within a lane each has its turn.
class RequestQueue {
public:
    static constexpr std::size_t most = 4096;  // in each lane

    // It takes the place of any repeating request of its kind and number. Throws BadDatagram if there is no
    // room.
    void add(const Request& request);
    void stop_repeating(const std::function<bool(const Request&)>& which);
    // Moves on a frame. They are in the order in which the host sent them.
    [[nodiscard]] std::vector<Request> next_frame();

private:
    static constexpr std::size_t kinds = std::variant_size_v<decltype(Request::asks)>;

    struct Numbered {
        std::uint64_t serial;
        Request request;
    };
    struct Repeating {
        Numbered numbered;
        std::uint64_t due_frame = 0;
        std::uint64_t last_turn = 0;  // when it was last answered, or else first sent
    };

    std::array<std::deque<Numbered>, kinds> single_;
    std::array<std::map<std::uint32_t, Repeating>, kinds> repeating_;
    std::uint64_t frame_ = 0;
    std::uint64_t serial_ = 0;  // counts arrivals and turns alike
};

}  // namespace eyepoint::cigi

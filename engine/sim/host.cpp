#include "sim/host.h"

#include <fmt/format.h>

namespace eyepoint {

std::string LinkReport::summary() const {
    return fmt::format("{} datagrams, {} dropped, {} frames lost, {} unknown packets", received, dropped,
                       lost, unknown_packets);
}

void Host::exchange(Environment& environment, const LiveState& live, double seconds) {
    // A flood is read only so far, and obeyed less far, so that the frame rate holds.
    constexpr int most_read = 2000;
    constexpr std::size_t most_bytes_taken = 256U << 10U;
    time_s_ += seconds;
    std::size_t bytes = 0;
    int count = 0;
    for (std::optional<UdpSocket::Received> datagram; count < most_read && (datagram = socket_.receive());
         ++count) {
        try {
            if ((bytes += std::max(datagram->bytes.size(), std::size_t{500})) > most_bytes_taken)
                throw BadDatagram{"they are coming too fast"};
            take(*datagram, environment);
        } catch (const BadDatagram& error) {
            ++report_.dropped;
            report_.last_error = error.what();
        }
    }
    report_.received += static_cast<std::uint64_t>(count);
    report_.per_s = report_.per_s * std::exp(-seconds) + count;  // over about a second
    begin_frame(environment, live, seconds);
}

}  // namespace eyepoint

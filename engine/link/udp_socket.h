// A UDP socket that never waits.
#pragma once

#include <netinet/in.h>

#include <optional>
#include <string>

#include "link/bytes.h"

namespace eyepoint {

class UdpSocket {
public:
    // The address is IPv4, in numbers. Throws InputError if it cannot be bound.
    UdpSocket(const std::string& address, std::uint16_t port);
    UdpSocket(const UdpSocket&) = delete;
    UdpSocket& operator=(const UdpSocket&) = delete;
    ~UdpSocket();

    struct Received {
        std::span<const std::uint8_t> bytes;  // until the next
        in_addr sender;
    };
    [[nodiscard]] std::optional<Received> receive();
    // One that cannot be sent is lost, as it might be on the way.
    void send(std::span<const std::uint8_t> bytes, in_addr host, std::uint16_t port) const;

    [[nodiscard]] std::uint16_t port() const;

private:
    int descriptor_;
    Datagram buffer_ = Datagram(65'536);
};

}  // namespace eyepoint

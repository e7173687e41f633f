#include "link/udp_socket.h"

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cstring>

#include "core/error.h"
#include "core/text.h"

namespace eyepoint {

UdpSocket::UdpSocket(const std::string& address, std::uint16_t port)
    : descriptor_{socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)} {
    sockaddr_in own{.sin_family = AF_INET, .sin_port = htons(port)};
    const bool understood = inet_pton(AF_INET, address.c_str(), &own.sin_addr) == 1;
    if (understood && bind(descriptor_, reinterpret_cast<const sockaddr*>(&own), sizeof own) == 0) return;
    const std::string cause = understood ? std::strerror(errno) : "expected an IPv4 address, such as 0.0.0.0";
    close(descriptor_);
    throw InputError{{in_quotes(address)}, fmt::format("cannot listen on port {}: {}", port, cause)};
}

UdpSocket::~UdpSocket() { close(descriptor_); }

std::optional<UdpSocket::Received> UdpSocket::receive() {
    sockaddr_in sender{};
    socklen_t size = sizeof sender;
    const ssize_t count =
        recvfrom(descriptor_, buffer_.data(), buffer_.size(), 0, reinterpret_cast<sockaddr*>(&sender), &size);
    if (count < 0) return std::nullopt;
    return Received{std::span{buffer_}.first(static_cast<std::size_t>(count)), sender.sin_addr};
}

void UdpSocket::send(std::span<const std::uint8_t> bytes, in_addr host, std::uint16_t port) const {
    const sockaddr_in to{.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = host};
    sendto(descriptor_, bytes.data(), bytes.size(), 0, reinterpret_cast<const sockaddr*>(&to), sizeof to);
}

std::uint16_t UdpSocket::port() const {
    sockaddr_in own{};
    socklen_t size = sizeof own;
    getsockname(descriptor_, reinterpret_cast<sockaddr*>(&own), &size);
    return ntohs(own.sin_port);
}

}  // namespace eyepoint

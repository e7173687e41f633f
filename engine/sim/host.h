// A program at the far end of a link, which drives the scene.
#pragma once

#include "core/view.h"
#include "link/udp_socket.h"
#include "scene/query/world_query.h"
#include "sim/state.h"

namespace eyepoint {

struct LinkReport {
    std::uint64_t received = 0;
    std::uint64_t dropped = 0;  // as bad, or as too many
    std::uint64_t lost = 0;     // by the gaps in the host's frame numbers
    std::uint64_t unknown_packets = 0;
    double per_s = 0.0;
    std::string last_error;

    [[nodiscard]] std::string summary() const;
};

class Host {
public:
    Host(const std::string& address, std::uint16_t port) : socket_{address, port} {}
    virtual ~Host() = default;

    // Once a frame: it takes what has come, moves on by so long, and replies. It may change the
    // origin, sun, weather and lights. `live` is what its questions may meet, besides the world and its own
    // entities.
    void exchange(Environment& environment, const LiveState& live, double seconds);

    // Each is nothing until the host has given it.
    [[nodiscard]] virtual std::optional<Pose> eye() const { return std::nullopt; }
    [[nodiscard]] virtual std::optional<Field> field() const { return std::nullopt; }
    [[nodiscard]] virtual std::optional<RigidBody> vehicle() const { return std::nullopt; }
    // Adds its entities.
    virtual void show_in(Snapshot& /*snapshot*/) const {}

    [[nodiscard]] const LinkReport& report() const { return report_; }
    [[nodiscard]] std::uint16_t port() const { return socket_.port(); }

protected:
    // Throws BadDatagram.
    virtual void take(const UdpSocket::Received& datagram, Environment& environment) = 0;
    virtual void begin_frame(Environment& environment, const LiveState& live, double seconds) = 0;

    UdpSocket socket_;
    LinkReport report_;
    double time_s_ = 0.0;
};

[[nodiscard]] std::unique_ptr<Host> make_fdm_host(const Scene& scene, const std::string& address,
                                                  std::uint16_t port);

struct CigiPorts {
    std::uint16_t listen;
    std::uint16_t reply;
};
// `host` is the address of one that waits to be spoken to. Throws InputError.
[[nodiscard]] std::unique_ptr<Host> make_cigi_host(const Scene& scene, const std::string& address,
                                                   CigiPorts ports, std::uint16_t view,
                                                   const std::optional<std::string>& host);

}  // namespace eyepoint

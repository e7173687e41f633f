#include "io/geo/geodesy.h"
#include "link/fdm_packet.h"
#include "link/pose_smoother.h"
#include "sim/host.h"

namespace eyepoint {
namespace {

class FdmHost final : public Host {
public:
    FdmHost(const Scene& scene, const std::string& address, std::uint16_t port)
        : Host{address, port}, world_{scene.world}, has_origin_{scene.has_origin} {}

    [[nodiscard]] std::optional<RigidBody> vehicle() const override { return body_; }

private:
    // As when the model has been started again at another airport.
    [[nodiscard]] bool has_leapt(const FdmState& state) const {
        constexpr double longest_step_m = 100'000.0;
        return map_ && !(glm::distance(map_->place_of(state.point), last_place_) <= longest_step_m);
    }

    void take(const UdpSocket::Received& datagram, Environment& environment) override {
        const FdmState state = parse_fdm(datagram.bytes);
        if (!map_ || (!has_origin_ && has_leapt(state))) {
            if (!has_origin_) environment.origin = state.point;
            map_.emplace(world_->body(), environment.origin);
            smoother_ = {};
            ground_known_ = has_origin_;
            // Until it is told, the ground is no higher than sea level, nor than the aircraft.
            if (!ground_known_)
                lift_m_ =
                    std::max(world_->terrain().height_m(Place{0.0}) - std::min(state.altitude_m, 0.0), 0.0);
        }
        const Place place = map_->place_of(state.point);
        if (!(glm::length(place) <= world_limit_m))
            throw BadDatagram{"the aircraft is over 2,000 km from the scene's origin"};
        last_place_ = place;
        if (!ground_known_ && state.tells_of_ground()) {
            lift_m_ = world_->terrain().height_m(place) - (state.altitude_m - state.above_ground_m);
            ground_known_ = true;
        }
        const glm::dquat north = to_rotation({map_->north_deg_at(state.point)});
        smoother_.add({{place, state.altitude_m + lift_m_}, north * to_rotation(state.attitude)}, time_s_);
        body_ = RigidBody{.velocity_m_s = north * state.velocity_m_s};
    }

    void begin_frame(Environment& /*environment*/, const LiveState& /*live*/, double /*seconds*/) override {
        if (body_) body_->pose = smoother_.at(time_s_);
    }

    std::shared_ptr<const World> world_;
    bool has_origin_;
    std::optional<MapProjection> map_;
    double lift_m_ = 0.0;  // from the host's heights to the scene's
    bool ground_known_ = false;
    Place last_place_{0.0};
    PoseSmoother smoother_;
    std::optional<RigidBody> body_;
};

}  // namespace

std::unique_ptr<Host> make_fdm_host(const Scene& scene, const std::string& address, std::uint16_t port) {
    return std::make_unique<FdmHost>(scene, address, port);
}

}  // namespace eyepoint

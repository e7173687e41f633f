#include "app/host.h"
#include "io/geodesy.h"
#include "link/image_generator.h"

namespace eyepoint {
namespace {

class CigiHost final : public Host {
public:
    CigiHost(const Scene& scene, const std::string& address, CigiPorts ports, std::uint16_t view)
        : Host{address, ports.listen},
          reply_port_{ports.reply},
          world_{scene.world},
          types_{scene.entity_types},
          map_{world_->body(), scene.origin},
          generator_{*world_, map_, types_, view} {}

    [[nodiscard]] std::optional<Pose> eye() const override { return generator_.eye(); }
    [[nodiscard]] std::optional<Field> field() const override { return generator_.field(); }

    // Those at rest have their shadows painted on the ground. Of the others, the nearest takes the vehicle's
    // shadow map.
    void show_in(Snapshot& snapshot) const override {
        Parts moving;
        std::vector<Pointer> resting;
        if (snapshot.moving) moving.pointers.push_back({snapshot.moving});
        if (snapshot.still) resting.push_back({snapshot.still});
        const dvec3 eye_m = eye().value_or(Pose{}).position_m;
        const auto distance_m = [&](const cigi::Entities::Shown& entity) {
            const Node& node = *entity.pointer.node;
            const bool plain = node.summary.trees == 0 && !entity.at_rest && only_solids(node);
            return plain ? glm::distance(entity.pointer.placement.position_m, eye_m)
                         : std::numeric_limits<double>::max();
        };
        const auto nearest = std::ranges::min_element(generator_.shown(), {}, distance_m);
        for (const cigi::Entities::Shown& entity : generator_.shown()) {
            const Placement& at = entity.pointer.placement;
            if (&entity == &*nearest && distance_m(entity) < 2000.0)
                snapshot.vehicle = Figure{entity.pointer.node, {at.position_m, at.rotation}};
            else
                (entity.at_rest ? resting : moving.pointers).push_back(entity.pointer);
        }
        snapshot.moving = shared(organised(std::move(moving)));
        const auto same = [](const Pointer& a, const Pointer& b) {
            return a.node->bound.radius_m == b.node->bound.radius_m &&
                   a.placement.position_m == b.placement.position_m &&
                   a.placement.rotation == b.placement.rotation;
        };
        if (!still_ || !std::ranges::equal(resting, resting_, same))
            still_ = shared(organised({.pointers = resting_ = resting}));
        snapshot.still = still_;
    }

private:
    [[nodiscard]] static bool only_solids(const Node& node) {
        return (!node.features || (node.features->quadrics.empty() && node.features->faces.empty())) &&
               !(node.traits && node.traits->joint) &&
               std::ranges::all_of(node.pointers,
                                   [](const Pointer& pointer) { return only_solids(*pointer.node); });
    }

    void take(const UdpSocket::Received& datagram, Scene& /*scene*/) override {
        cigi::HostMessage message = cigi::parse_message(datagram.bytes);
        constexpr std::uint32_t longest_gap =
            1000;  // past that it is a new host, or one that has started again
        if (const std::uint32_t gap = message.control.frame - last_frame_ - 1; host_ && gap < longest_gap)
            report_.lost += gap;
        last_frame_ = message.control.frame;
        host_ = datagram.sender;
        report_.unknown_packets += message.unknown;
        if (std::string refusal = generator_.obey(std::move(message)); !refusal.empty())
            report_.last_error = std::move(refusal);
    }

    void begin_frame(Scene& scene, double seconds) override {
        for (const Datagram& reply : generator_.begin_frame(seconds, scene.curvature()))
            socket_.send(reply, host_.value(), reply_port_);

        const cigi::Weather& weather = generator_.weather();
        constexpr double minute_days = 1.0 / 1440.0;  // each move of the sun repaints the ground
        if (weather.days_after_2000 && std::abs(*weather.days_after_2000 - sun_days_) >= minute_days)
            scene.sun = Almanac::of(world_->body(), scene.origin, sun_days_ = *weather.days_after_2000).sun;
        if (weather.stars) scene.settings.set("stars", *weather.stars ? 1 : 0);
        if (!weather.air) return;
        scene.adjusted.visibility_m = std::max(weather.air->visibility_m, 1.0);
        scene.wind = {std::clamp(weather.air->wind_m_s, 0.0, Wind::strongest_m_s),
                      weather.air->wind_from_deg};
    }

    std::uint16_t reply_port_;
    std::shared_ptr<const World> world_;
    EntityTypes types_;
    MapProjection map_;
    cigi::ImageGenerator generator_;
    std::optional<in_addr> host_;
    std::uint32_t last_frame_ = 0;
    double sun_days_ = infinity;
    // The ground's shadows are looked at again only when this is another node.
    mutable SharedNode still_;
    mutable std::vector<Pointer> resting_;
};

}  // namespace

std::unique_ptr<Host> make_cigi_host(const Scene& scene, const std::string& address, CigiPorts ports,
                                     std::uint16_t view) {
    return std::make_unique<CigiHost>(scene, address, ports, view);
}

}  // namespace eyepoint

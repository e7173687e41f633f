#include <arpa/inet.h>

#include "core/error.h"
#include "core/text.h"
#include "io/geo/geodesy.h"
#include "link/image_generator.h"
#include "sim/host.h"

namespace eyepoint {
namespace {

in_addr synchronous_host_address(const std::string& host, const std::string& bound) {
    in_addr address{};
    if (inet_pton(AF_INET, host.c_str(), &address) != 1)
        throw InputError{{"--host"}, "expected an IPv4 address, such as 127.0.0.1, found " + in_quotes(host)};
    if (bound.starts_with("127.") && !host.starts_with("127."))
        throw InputError{{"--host"},
                         fmt::format("{} cannot be reached from {}; add --bind 0.0.0.0", host, bound)};
    return address;
}

// Something of the scene's that the host may take charge of, and that is put back when it lets go.
template <class Value>
class Borrowed {
public:
    void follow(Value& value, bool wanted, const Value& hosts) {
        if (wanted && !own_) own_.emplace(value);
        if (own_) value = wanted ? hosts : *own_;
        if (!wanted) own_.reset();
    }

private:
    std::optional<Value> own_;
};

template <class Value>
void adjust_for_host(Borrowed<std::optional<Value>>& borrowed, std::optional<Value>& value,
                     const std::optional<Value>& hosts) {
    borrowed.follow(value, hosts.has_value(), hosts);
}

class CigiHost final : public Host {
public:
    CigiHost(const Scene& scene, const std::string& address, CigiPorts ports, std::uint16_t view,
             const std::optional<std::string>& host)
        : Host{address, ports.listen},
          reply_port_{ports.reply},
          world_{scene.world},
          types_{scene.entity_types},
          map_{world_->body(), scene.origin},
          origin_{scene.origin},
          generator_{*world_, map_, types_, view} {
        if (!scene.has_origin)
            generator_.follow_host([this](LatLon origin) {
                map_ = {world_->body(), origin_ = origin};
                sun_days_ = infinity;
            });
        if (!host) return;
        named_host_ = synchronous_host_address(*host, address);
        generator_.speak_first();
    }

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
                snapshot.vehicle = Figure{.node = entity.pointer.node,
                                          .pose = {at.position_m, at.rotation},
                                          .entity = static_cast<std::uint32_t>(entity.pointer.identity) - 1};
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
        generator_.show_lamps_in(snapshot);
    }

private:
    [[nodiscard]] static bool only_solids(const Node& node) {
        return (!node.features || (node.features->quadrics.empty() && node.features->faces.empty())) &&
               !(node.traits && node.traits->joint) &&
               std::ranges::all_of(node.pointers,
                                   [](const Pointer& pointer) { return only_solids(*pointer.node); });
    }

    void take(const UdpSocket::Received& datagram, Environment& /*environment*/) override {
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

    void begin_frame(Environment& environment, const LiveState& live, double seconds) override {
        for (const Datagram& reply :
             generator_.begin_frame(seconds, environment.curvature(world_->body()), live))
            socket_.send(reply, named_host_ ? *named_host_ : host_.value(), reply_port_);
        if (!generator_.unanswered().empty()) report_.last_error = generator_.unanswered();
        environment.origin = origin_;
        set_sky(environment);
        set_weather(environment);
        adjust_for_host(circuit_levels_, environment.adjusted.circuit_levels, generator_.circuit_levels());
    }

    void set_sky(Environment& environment) {
        const cigi::Weather& weather = generator_.weather();
        constexpr double minute_days = 1.0 / 1440.0;  // each move of the sun repaints the ground
        // Half a second is spared, or rounding would lose some steps of just a minute.
        if (weather.days_after_2000 &&
            std::abs(*weather.days_after_2000 - sun_days_) >= minute_days * 119.0 / 120.0)
            hosts_sun_ = Almanac::of(world_->body(), origin_, sun_days_ = *weather.days_after_2000).sun;
        sun_.follow(environment.sun, weather.days_after_2000.has_value(), hosts_sun_);
        sun_rate_.follow(environment.sun_rate, weather.days_after_2000.has_value(), 0.0);
        bool stars = environment.settings.on("stars");
        stars_.follow(stars, weather.stars.has_value(), weather.stars.value_or(false));
        environment.settings.set("stars", stars ? 1 : 0);
    }

    void set_weather(Environment& environment) {
        const cigi::LocalWeather local = generator_.weather_at_eye();
        Adjustments& adjusted = environment.adjusted;
        adjust_for_host(visibility_m_, adjusted.visibility_m, local.visibility_m);
        adjust_for_host(rain_, adjusted.rain, local.rain);
        adjust_for_host(fog_, adjusted.fog, local.fog);
        adjust_for_host(cumulus_cover_, adjusted.cloud_cover, local.cumulus_cover);
        adjust_for_host(cloud_layer_, adjusted.cloud_layer, local.cloud_layer);
        layer_cover_.follow(adjusted.layer_cover, local.cloud_layer.has_value(),
                            local.cloud_layer.value_or(CloudLayer{}).cover);
        wind_.follow(environment.wind, local.wind.has_value(), local.wind.value_or(Wind{}));
    }

    std::uint16_t reply_port_;
    std::shared_ptr<const World> world_;
    EntityTypes types_;
    MapProjection map_;
    LatLon origin_;
    cigi::ImageGenerator generator_;
    std::optional<in_addr> named_host_;
    std::optional<in_addr> host_;  // the last that was heard from
    std::uint32_t last_frame_ = 0;
    double sun_days_ = infinity;
    Sun hosts_sun_;
    Borrowed<Sun> sun_;
    Borrowed<double> sun_rate_;
    Borrowed<bool> stars_;
    Borrowed<Wind> wind_;
    Borrowed<std::optional<double>> visibility_m_;
    Borrowed<std::optional<Rain>> rain_;
    Borrowed<std::optional<Fog>> fog_;
    Borrowed<std::optional<double>> cumulus_cover_;
    Borrowed<std::optional<CloudLayer>> cloud_layer_;
    Borrowed<std::optional<double>> layer_cover_;
    Borrowed<std::optional<CircuitLevels>> circuit_levels_;
    // The ground's shadows are looked at again only when this is another node.
    mutable SharedNode still_;
    mutable std::vector<Pointer> resting_;
};

}  // namespace

std::unique_ptr<Host> make_cigi_host(const Scene& scene, const std::string& address, CigiPorts ports,
                                     std::uint16_t view, const std::optional<std::string>& host) {
    return std::make_unique<CigiHost>(scene, address, ports, view, host);
}

}  // namespace eyepoint

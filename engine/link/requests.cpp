#include "link/requests.h"

namespace eyepoint::cigi {

SharedNode Surveyor::with_entities(const Node* own) const {
    Parts all;
    if (own != nullptr) all.pointers.push_back({shared(Node{*own})});
    for (const Entities::Shown& entity : shown)
        all.pointers.push_back({entity.pointer.node, entity.pointer.placement, host_object_id(entity.id)});
    return shared(organised(std::move(all)));
}

WorldQuery Surveyor::query() const {
    LiveState all = live;
    all.moving = moving.get();
    return WorldQuery{world, all, curvature};
}

std::optional<Pose> Surveyor::locate(const Point& point) const {
    if (point.entity) {
        const std::optional<Pose> entity = entities.pose_of(*point.entity);
        return entity ? std::optional{entity->apply(Pose{swapped(point.position)})} : std::nullopt;
    }
    const LatLon on_globe{point.position.x, point.position.y};
    const Place place = map.place_of(on_globe);
    if (!(glm::length(place) <= world_limit_m)) return std::nullopt;
    return Pose{{place, point.position.z + lift_m}, to_rotation({map.north_deg_at(on_globe)})};
}

dvec2 Surveyor::angles_deg(const dvec3& normal, Place place) const {
    return {wrap_signed_deg(heading_along_deg(normal) - map.north_deg_at(map.lat_lon_of(place))),
            glm::degrees(std::asin(std::clamp(normal.z, -1.0, 1.0)))};
}

dvec3 Surveyor::geodetic(const dvec3& position_m) const {
    const LatLon point = map.lat_lon_of(Place{position_m});
    return {point.latitude_deg, point.longitude_deg, position_m.z - lift_m};
}

Answer Surveyor::answer(const PositionRequest& request) const {
    const std::uint16_t id = request.id;
    using Object = PositionRequest::Object;
    using Frame = PositionRequest::Frame;
    std::optional<Views::Carried> carried;
    std::optional<Pose> on_parent;
    std::optional<Pose> on_submodel;
    if (request.object == Object::part) {
        if (const auto part = entities.pose_of_part(id, request.part)) {
            carried = {id, part->on_entity};
            on_submodel = part->moved;
        }
    }
    if (views != nullptr && request.object == Object::view) carried = views->view(id);
    if (views != nullptr && request.object == Object::view_group && id <= UINT8_MAX)
        carried = views->group(static_cast<std::uint8_t>(id));
    if (carried) on_parent = carried->pose;
    if (request.object == Object::entity) {
        carried = Views::Carried{id};
        on_parent = entities.pose_on_parent(id);
    }

    const auto stated = [](const dvec3& position, const glm::dquat& rotation) {
        const Attitude turn = to_attitude(rotation);
        return Answer{.valid = true,
                      .position = position,
                      .angles_deg = {turn.roll_deg, turn.pitch_deg, turn.heading_deg}};
    };
    if (request.frame == Frame::parent && on_parent)
        return stated(swapped(on_parent->position_m), on_parent->rotation);
    if (request.frame == Frame::submodel && on_submodel)
        return stated(swapped(on_submodel->position_m), on_submodel->rotation);
    const std::optional<Pose> carrier = carried ? entities.pose_of(carried->entity) : std::nullopt;
    if (request.frame != Frame::geodetic || !carried || !carrier) return {};
    const Pose pose = carrier->apply(carried->pose);
    const dvec3 position = geodetic(pose.position_m);
    return stated(position, to_rotation({-map.north_deg_at({position.x, position.y})}) * pose.rotation);
}

Answer Surveyor::answer(const HeightRequest& request) const {
    const std::optional<Pose> point = locate(request.point);
    if (!point) return {};
    const Place place{point->position_m};
    const GroundPoint ground = world.terrain().at(place);
    return {.valid = true,
            .above_terrain_m = point->position_m.z - ground.height_m,
            .of_terrain_m = ground.height_m - lift_m,
            .material = static_cast<std::uint32_t>(Label::terrain),
            .normal_deg = angles_deg(ground.normal(), place)};
}

Answer Surveyor::answer(const SightRequest& request) const {
    const std::optional<Pose> from = locate(request.from);
    const std::optional<Pose> to = request.to ? locate(*request.to) : from;
    if (!from || !to) return {};
    const dvec3 across_m = curvature.seen_from(from->position_m, to->position_m);
    Ray ray{from->position_m, glm::normalize(across_m + 1e-12), 0.0, glm::length(across_m),
            std::max(static_cast<float>(request.least_alpha) / 255.0f, 0.05f)};
    if (!request.to) {
        ray.direction = from->rotation *
                        to_rotation({request.azimuth_elevation_deg.x, request.azimuth_elevation_deg.y}) *
                        forward_axis;
        ray.nearest_m = std::clamp(request.range_m[0], 0.0, world_limit_m);
        ray.farthest_m = std::clamp(request.range_m[1], ray.nearest_m, world_limit_m);
    }

    const RayHit hit =
        query().cast(ray, {ObjectSet::all - ObjectSet::clouds,
                           request.from.entity ? host_object_id(*request.from.entity) : ObjectId::none});
    Answer answer{.entity = entity_of(hit.object)};
    // Valid means that something was hit. A clear segment tells of its far end.
    if (hit.label == Label::sky)
        return request.to
                   ? Answer{.range_m = ray.farthest_m, .visible = true, .position = geodetic(to->position_m)}
                   : Answer{};

    answer.valid = true;
    answer.range_m = hit.distance_m;
    answer.position = geodetic(hit.position_m);
    if (const auto owner =
            answer.entity && request.answer_from_entity ? entities.pose_of(*answer.entity) : std::nullopt)
        answer.position = swapped(glm::conjugate(owner->rotation) * (hit.position_m - owner->position_m));
    answer.colour = to_rgba8({glm::sqrt(hit.albedo), 1.0f});
    answer.material = static_cast<std::uint32_t>(hit.label);
    answer.normal_deg = angles_deg(hit.normal, Place{hit.position_m});
    return answer;
}

}  // namespace eyepoint::cigi

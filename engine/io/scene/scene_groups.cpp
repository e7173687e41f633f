#include "io/scene/scene_groups.h"

#include <fmt/format.h>

#include <set>

#include "io/scene/scene_clusters.h"
#include "io/scene/scene_quadrics.h"
#include "io/scene/scene_shapes.h"
#include "scene/objects/drape.h"
#include "scene/objects/shared_planes.h"
#include "scene/world/hills.h"

namespace eyepoint {
namespace {

constexpr Range any_rate_deg_s{-36'000.0, 36'000.0};

std::optional<Joint> joint_in(const Section& section) {
    if (!section.has("spin_deg_s") && !section.has("swing_deg")) {
        for (const char* key : {"axis", "period_s"})
            if (section.has(key)) section.fail(key, "needs spin_deg_s or swing_deg");
        return std::nullopt;
    }
    const dvec3 axis = section.has("axis") ? section.triple("axis", any_place_m) : up_axis;
    if (glm::length(axis) < 1e-9) section.fail("axis", "has no direction");
    const Joint joint{glm::normalize(axis), section.number("spin_deg_s", any_rate_deg_s, 0.0),
                      section.number("swing_deg", any_heading_deg, 0.0),
                      section.number("period_s", {0.01, 1e6}, 4.0)};
    return joint.spin_deg_s != 0.0 || joint.swing_deg != 0.0 ? std::optional{joint} : std::nullopt;
}

void require_within_world(const Section& section, std::string_view key, const Sphere& bound) {
    if (bound.radius_m > world_limit_m || !within_world(bound.centre_m))
        section.fail(key, fmt::format("gives {} a reach of over {:.0f} km", in_quotes(section.text(key)),
                                      world_limit_m / 1000.0));
}

class GroupBuilder {
public:
    GroupBuilder(const GroupPlans& plans, ShapeReader& shapes, const Patterns& patterns, Seed seed)
        : groups(plans.groups.size()), patterns_{patterns}, seed_{seed} {
        for (const std::size_t index : plans.order) groups[index] = build(plans.groups[index], shapes);
    }

    // In its parent's space.
    [[nodiscard]] Pointer place(const InstancePlan& instance) const {
        const Section& section = instance.section;
        SharedNode node = groups[instance.group];
        const Attitude attitude = attitude_in(section);
        const std::optional<Joint> joint = joint_in(section);
        const bool tilts =
            attitude.pitch_deg != 0.0 || attitude.roll_deg != 0.0 || (joint && std::abs(joint->axis.z) < 1.0);
        if (tilts && holds_trees(*node))
            section.fail("group",
                         fmt::format("tilts {}, but trees must stay upright", in_quotes(node->traits->name)));
        if (const bool vital = section.flag("protected", false); joint || vital)
            node = shared(bounded({.pointers = {{node}},
                                   .traits = shared(Traits{.name = joint ? "joint" : "protected",
                                                           .joint = joint,
                                                           .vital = vital,
                                                           .draped = !joint})}));
        for (const char* key : {"spacing_m", "jitter"})
            if (section.has(key) && !section.has("count")) section.fail(key, "needs count");
        Pointer pointer{instance.copies == ivec2{1} ? node : grid_of(node, instance),
                        {{place_in(section, 0.0), section.number("up_m", any_height_m, 0.0)},
                         to_rotation(attitude),
                         instance.scale}};
        require_within_world(section, "group", pointer.bound());
        return pointer;
    }

    std::vector<SharedNode> groups;

private:
    [[nodiscard]] SharedNode grid_of(const SharedNode& node, const InstancePlan& instance) const {
        const Section& section = instance.section;
        const dvec2 spacing_m = section.pair("spacing_m", any_size_m) / instance.scale;
        const double jitter = section.number("jitter", {0.0, 1.0}, 0.0);
        const ivec2 copies = instance.copies;
        Random random{
            seed_.with(groups[instance.group]->traits->name).with(floor_to_int(place_in(section, 0.0)))};
        Parts grid{.traits =
                       shared(Traits{.name = fmt::format("{} by {}", copies.x, copies.y), .draped = true})};
        grid.pointers.reserve(static_cast<std::size_t>(copies.x * copies.y));
        for (int copy = 0; copy < copies.x * copies.y; ++copy) {
            const dvec2 plot = dvec2{copy % copies.x, copy / copies.x} - 0.5 * dvec2{copies - 1} +
                               jitter * (random.in_square() - 0.5);
            const Attitude turn{jitter * random.between(-180.0, 180.0)};
            grid.pointers.push_back(
                {node,
                 {{plot * spacing_m, 0.0}, to_rotation(turn), 1.0 + jitter * random.between(-0.25, 0.25)}});
        }
        return shared(organised(std::move(grid)));
    }

    [[nodiscard]] SharedNode build(const GroupPlan& plan, ShapeReader& shapes) const {
        const Section& section = plan.section;
        Parts parts = shapes.read(section, {},
                                  {.name = plan.name,
                                   .simpler_below_px = section.number("simpler_below_px", {0.0, 100'000.0},
                                                                      plan.simpler ? 30.0 : 0.0),
                                   .simpler = plan.simpler ? groups[*plan.simpler] : nullptr,
                                   .vital = section.flag("protected", false)});
        parts.quadrics = read_quadrics(section, patterns_, false);
        for (const InstancePlan& instance : plan.instances) {
            for (const char* key : {"name", "speed_m_s", "turn_deg_s"})
                if (instance.section.has(key))
                    instance.section.fail(key, "is only for an instance that is not within a group");
            parts.pointers.push_back(place(instance));
        }
        Node node = organised(std::move(parts));
        require_within_world(section, "name", node.bound);
        // A lone tree at the origin stands on the ground without being copied.
        const bool spread = node.summary.objects > 1 || glm::length(dvec2{node.bound.centre_m}) > 1e-3;
        Traits traits = *node.traits;
        traits.draped = section.flag("drape", holds_trees(node) && spread);
        node.traits = shared(std::move(traits));
        return shared(std::move(node));
    }

    const Patterns& patterns_;
    Seed seed_;
};

LiveObject live_object(const Section& section, const Pointer& pointer, const std::string& group) {
    const Attitude attitude = attitude_in(section);
    return {.name = section.has("name") ? name_in(section) : group,
            .node = pointer.node,
            .route = {.start = pointer.placement.position_m,
                      .heading_deg = attitude.heading_deg,
                      .turn_deg_s = section.number("turn_deg_s", any_heading_deg, 0.0),
                      .speed_m_s = section.number("speed_m_s", {0.0, 500.0}, 0.0),
                      .above_ground_m = pointer.placement.position_m.z},
            .pitch_deg = attitude.pitch_deg,
            .roll_deg = attitude.roll_deg,
            .scale = pointer.placement.scale};
}

void add_part_names(const Node& node, std::set<const Node*>& seen, std::set<std::string_view>& names) {
    if (!seen.insert(&node).second) return;
    if (node.traits && !node.traits->name.empty()) names.insert(node.traits->name);
    for (const Pointer& pointer : node.pointers) add_part_names(*pointer.node, seen, names);
}

void require_part(const Section& part, const Node& whole) {
    constexpr std::size_t most_listed = 40;
    std::set<const Node*> seen;
    std::set<std::string_view> names;
    add_part_names(whole, seen, names);
    const std::string wanted = part.text("node");
    if (names.contains(wanted)) return;
    const std::vector known(names.begin(), names.end());
    part.fail("node", fmt::format("{} is no node or group within it{}", in_quotes(wanted),
                                  known.size() <= most_listed ? "; " + suggestion(wanted, known) : ""));
}

void read_entity_types(const Section& root, const GroupPlans& plans, std::span<const SharedNode> groups,
                       ShapeReader& shapes, Scene& scene) {
    for (const Section& section : root.sections("entity", {"type", "file", "group", "label", "part"})) {
        if (section.has("file") == section.has("group"))
            section.fail("file", "or group must be given, and not both");
        EntityType type{section.has("file")
                            ? shapes.model_in(section, "file", label_in(section).value_or(Label::vehicle))
                            : groups[plans.find(section, "group")]};
        for (const Section& part : section.sections("part", {"id", "node"})) {
            require_part(part, *type.node);
            type.parts[part.text("node")] = static_cast<std::uint8_t>(part.number("id", {0.0, 255.0}));
        }
        if (!scene.entity_types
                 .emplace(static_cast<std::uint16_t>(section.number("type", {0.0, 65'535.0})),
                          std::move(type))
                 .second)
            section.fail("type", "is given twice");
    }
}

// Terrain objects come first, so that all else can stand on them. It takes those that are listed from
// `quadrics`.
void raise_hills(std::vector<Quadric>& quadrics, std::span<const Cluster> clusters,
                 std::span<const Clearing> clearings, WorldPlan& plan) {
    Parts ground;
    std::ranges::copy_if(quadrics, std::back_inserter(ground.quadrics), &Quadric::ground);
    std::erase_if(quadrics, [](const Quadric& quadric) { return quadric.ground; });
    for (const Cluster& cluster : clusters)
        if (cluster.is_ground())
            grow_cluster(cluster, {plan.terrain, clearings, {}, Node{}, plan.patterns}, ground);
    if (ground.quadrics.empty()) return;
    if (plan.terrain.level()) cut_off_below(ground.quadrics, plan.terrain.height_m(Place{0.0}));
    const auto hills = std::make_shared<const Hills>(std::move(ground.quadrics));
    plan.hills = hills->node();
    plan.terrain = plan.terrain.with(hills);
}

}  // namespace

void read_objects(const Section& root, const GroupPlans& plans, Palette& palette, WorldPlan& plan,
                  Scene& scene) {
    const std::vector<Cluster> clusters = read_clusters(root, plans, plan);
    const std::vector<Clearing> clearings = read_clearings(root);
    std::vector<Quadric> quadrics = read_quadrics(root, plan.patterns, true);
    raise_hills(quadrics, clusters, clearings, plan);

    ShapeReader shapes{plan.seed, palette};
    plan.listed = shapes.read(root, plan.terrain, {});
    plan.listed.quadrics = std::move(quadrics);
    const GroupBuilder builder{plans, shapes, plan.patterns, plan.seed.with("instances")};
    std::set<std::string> names;
    for (const InstancePlan& instance : plans.instances) {
        const Section& section = instance.section;
        const Pointer pointer = builder.place(instance);
        LiveObject object = live_object(section, pointer, plans.groups[instance.group].name);
        if (!section.has("name") && !object.moves()) {
            plan.listed.pointers.push_back(stood_on(plan.terrain, pointer));
            continue;
        }
        if (section.has("name") && !names.insert(lowercase(object.name)).second)
            section.fail("name",
                         fmt::format("repeats {}, which another instance has", in_quotes(object.name)));
        if (scene.live_objects.size() == LiveObjects::most)
            section.fail("name",
                         fmt::format("makes over {} instances that have a name or move", LiveObjects::most));
        scene.live_objects.push_back(std::move(object));
    }
    read_entity_types(root, plans, builder.groups, shapes, scene);
    for (bool first = true; const Section& vehicle : vehicle_sections(root))
        (std::exchange(first, false) ? scene.vehicle_model : scene.other_vehicles.emplace_back().model) =
            vehicle.has("model") ? shapes.model_in(vehicle, "model", Label::vehicle) : nullptr;
    scene.groups = builder.groups;
    scene.listed_groups = plans.listed;

    if (clusters.empty()) return;
    const Node obstacles = organised(plan.listed);
    for (const Cluster& cluster : clusters)
        if (!cluster.is_ground())
            grow_cluster(cluster, {plan.terrain, clearings, builder.groups, obstacles, plan.patterns},
                         plan.listed);
}

}  // namespace eyepoint

#include "scene/cull/object_processor.h"

#include "scene/objects/cumulus.h"
namespace eyepoint {
namespace {

// A subtree of fewer objects takes less time to walk than to hand to another thread.
constexpr std::uint32_t least_objects_handed_out = 400;

// A tree has fins once its height is this share of the screen's width. Woods have too many to give fins to
// any but the nearest, and their neighbours hide that a lone face turns.
constexpr double lone_fins_from = 0.05;
constexpr double woods_fins_from = 0.265;
constexpr double lone_model_from = 0.2;
constexpr double woods_model_from = 0.6;
constexpr double usual_screen_rad = 1.4;
constexpr double coarse_solid_px = 14.0;  // below which a rock's facets are a pixel or two each
constexpr double unseen_px = 0.5;         // things fade out from twice this size
constexpr double blend_band = 1.15;  // two levels are both drawn within this factor of the size between them
constexpr double solid_band = 1.05;  // narrower, since a solid fades by a stipple

}  // namespace

void ObjectProcessor::begin(const Traversal& traversal, const Controller& controller) {
    traversal_ = &traversal;
    controller_ = &controller;
    focal_px_ = traversal.view.detail_focal_px();
    screen_rad_ = traversal.view.channel ? usual_screen_rad : traversal.view.size_px.x / focal_px_;
    list.for_each_kind([](auto& kind) { kind.clear(); });
    list.sources.clear();
    spheres.clear();
    jobs.clear();
    farthest_m = 0.0f;
    load = {};
}

inline ObjectProcessor::Seen ObjectProcessor::see(const Sphere& sphere, const Visit& visit,
                                                  const Boundaries& boundaries) const {
    const Sphere world = sphere.placed(visit.frame);
    const dvec3& eye_m = traversal_->view.eye.position_m;
    const dvec3 centre_m = traversal_->curvature.seen_from(eye_m, world.centre_m);
    const double distance_m = glm::length(centre_m);
    const double padding = 1.00001 + (distance_m + world.radius_m) * traversal_->curvature.per_m;
    Seen seen{centre_m,
              distance_m,
              distance_m - padding * world.radius_m,
              0.0,
              {sphere.centre_m, padding * sphere.radius_m},
              visit.in_view};
    if (!boundaries.none()) {
        seen.drop = (world.centre_m.z - eye_m.z - centre_m.z) / visit.frame.scale;
        if (traversal_->curvature.sphere_share(eye_m.z - world.centre_m.z) > 0.0)  // it is moved sideways too
            seen.padded.centre_m += visit.frame.unturn({dvec2{centre_m - (world.centre_m - eye_m)}, 0.0}) /
                                    double{visit.frame.scale};
        seen.in_view = seen.in_view && boundaries.touch(seen.padded, seen.drop);
    }
    if (traversal_->horizon != nullptr && seen.in_view && seen.nearest_m < visit.range_m)
        seen.in_view = !traversal_->horizon->hides(world.centre_m + world.radius_m * up_axis, world.radius_m);
    return seen;
}

// Whether nothing of this size within the sphere would be drawn.
inline bool ObjectProcessor::too_small(double size_m, const Seen& seen, const Visit& visit) const {
    if (visit.vital) return false;
    const double px_at_one_m = size_m * visit.frame.scale * focal_px_;
    if (px_at_one_m < unseen_px * seen.nearest_m) return true;
    return visit.whole_px == 0.0f && px_at_one_m < traversal_->shed_below_px * seen.nearest_m &&
           traversal_->reach.beyond(seen.centre_m,
                                    static_cast<float>(seen.padded.radius_m) * visit.frame.scale) == 1.0f;
}

inline float ObjectProcessor::fade(double from, double to, double value) const {
    if ((value >= to) == (to > from)) return 1.0f;
    const auto eased = static_cast<float>(ease(from, to, value));
    return traversal_->blend_levels ? eased : std::round(eased);
}

void ObjectProcessor::process(Visit& visit, const Boundaries& boundaries) {
    const Node& node = *visit.node;
    ++load.visited;
    // The sphere of a lone feature is its node's, and is about to be tested anyway.
    if (node.summary.objects == 1 && node.features && !node.traits && visit.depth != traversal_->sphere_depth)
        return open(visit, boundaries, 0.0);
    __builtin_prefetch(node.pointers.data());
    if (node.traits) visit.range_m = std::min(visit.range_m, node.traits->range_m);
    const Seen seen = see(node.bound, visit, boundaries);
    const bool culled = traversal_->culling && (!seen.in_view || seen.nearest_m >= visit.range_m ||
                                                too_small(node.summary.largest_m, seen, visit));
    load.culled += culled ? 1 : 0;
    if (visit.depth == traversal_->sphere_depth) spheres.push_back({node.bound.placed(visit.frame), culled});
    if (culled) return;

    visit.in_view = seen.in_view;
    if (boundaries.none() && !node.traits) return open(visit, boundaries, seen.nearest_m);
    Boundaries crossed = boundaries;
    crossed.narrow_to(seen.padded, seen.drop);
    if (node.traits) return open_with_traits(visit, crossed, seen);
    open(visit, crossed, seen.nearest_m);
}

void ObjectProcessor::open_with_traits(Visit visit, Boundaries boundaries, const Seen& seen) {
    const Traits& traits = *visit.node->traits;
    visit.vital = visit.vital || traits.vital;
    visit.found.enter(*visit.node);
    if (traits.joint) {
        const Placement turn = traits.joint->at(traversal_->time_s);
        visit.frame = visit.frame.apply(turn);
        boundaries.carry_into(turn);
    }
    // By distance, not by depth along the axis, so that turning the eye changes no level.
    const double width_px =
        2.0 * visit.node->bound.radius_m * visit.frame.scale * focal_px_ / std::max(seen.distance_m, 0.01);
    if (visit.whole_px == 0.0f && visit.node->is_one_thing())
        visit.whole_px = static_cast<float>(0.5 * width_px);
    std::uint32_t part = 1U << 30U;
    if (traits.simpler_below_px > 0.0) {
        const float fine =
            fade(traits.simpler_below_px / blend_band, traits.simpler_below_px * blend_band, width_px);
        if (traits.simpler && fine < 1.0f) {
            Visit coarse = visit;
            coarse.opacity *= opacity_of_level(1.0f - fine);
            follow({traits.simpler}, coarse, boundaries, part);
        }
        visit.opacity *= traits.simpler ? opacity_of_level(fine) : fine;
        if (fine == 0.0f) return;
    }
    open(visit, boundaries, seen.nearest_m);
    for (const Plume& plume : traits.plumes)
        for (int puff = 0; puff < Plume::puffs; ++puff)
            add(plume.puff(puff, visit.time_of(plume, traversal_->time_s)), visit, boundaries, ++part);
}

// Pointers go first, so that other processors have work while this one transforms features.
inline void ObjectProcessor::open(const Visit& visit, const Boundaries& boundaries, double nearest_m) {
    const Node& node = *visit.node;
    std::uint32_t part = 0;
    for (const Pointer& pointer : node.pointers) {
        __builtin_prefetch(pointer.node.get());
        __builtin_prefetch(&pointer.node->features);
    }
    for (const Pointer& pointer : node.pointers) follow(pointer, visit, boundaries, part++);
    node.for_each_feature([&]<class Feature>(const Feature& feature) {
        ++part;
        if constexpr (std::is_same_v<Feature, Tree>)
            if (nearest_m >= visit.range_m * feature.range_share) return;
        add(feature, visit, boundaries, part);
    });
}

void ObjectProcessor::follow(const Pointer& pointer, const Visit& from, const Boundaries& boundaries,
                             std::uint32_t part) {
    Visit visit = from;
    visit.node = pointer.node.get();
    visit.frame = from.frame.apply(pointer.placement);
    visit.id = from.id_of(part);
    visit.found = from.found.below(pointer, std::int64_t{part} + 1);
    ++visit.depth;
    const auto pass_on = [&](const Boundaries& in_its_space) {
        if (from.node->summary.objects >= least_objects_handed_out &&
            visit.node->summary.objects >= least_objects_handed_out)
            (*controller_)(visit, in_its_space);
        else
            process(visit, in_its_space);
    };
    if (boundaries.none()) return pass_on(boundaries);
    Boundaries carried = boundaries;
    carried.carry_into(pointer.placement);
    pass_on(carried);
}

// At the centre of the feature's sphere.
template <class Feature>
inline std::optional<Sighting> ObjectProcessor::sight(const Feature& feature, const Sphere& bound,
                                                      double size_m, const Visit& visit,
                                                      const Boundaries& boundaries, std::uint32_t part) {
    const Seen seen = see(bound, visit, boundaries);
    const double distance_m = seen.distance_m;
    if ((traversal_->culling && !seen.in_view) || distance_m >= visit.range_m ||
        too_small(size_m, seen, visit))
        return std::nullopt;
    const double size_px = size_m * visit.frame.scale * focal_px_ / std::max(distance_m, 0.01);
    const float opacity = visit.opacity * (visit.vital ? 1.0f : fade(unseen_px, 2.0 * unseen_px, size_px));
    if (opacity == 0.0f) return std::nullopt;
    return Sighting{seen.centre_m,
                    static_cast<float>(distance_m),
                    visit.id_of(part),
                    static_cast<float>(size_px),
                    visit.whole_px > 0.0f ? visit.whole_px : static_cast<float>(size_px),
                    opacity,
                    1.0f,
                    visit.vital,
                    seen.in_view,
                    visit.found.of_feature(feature, part, visit.root).object};
}

template <class Drawn>
inline void ObjectProcessor::output(std::vector<Drawn>& kind, Drawn drawn) {
    if (drawn.opacity == 0.0f) return;
    farthest_m = std::max(farthest_m, drawn.distance_m);
    kind.push_back(std::move(drawn));
    ++load.features;
}

[[gnu::flatten]] void ObjectProcessor::add(const Tree& tree, const Visit& visit, const Boundaries& boundaries,
                                           std::uint32_t part) {
    std::optional<Sighting> sighting = sight(tree, tree.bound(), tree.size_m(), visit, boundaries, part);
    if (!sighting) return;
    const Tree placed = tree.placed(visit.frame);
    const bool listed = std::isinf(visit.range_m);
    const double size = traversal_->scale * placed.height_m / (sighting->distance_m * screen_rad_);
    float detail = fade(0.8, 1.1, size / (listed ? lone_fins_from : woods_fins_from));
    if (detail == 1.0f && tree.grown && sighting->in_view && traversal_->tree_model_reach > 0.0)
        detail += fade(0.8, 1.1,
                       size * traversal_->tree_model_reach / (listed ? lone_model_from : woods_model_from));
    sighting->opacity *= fade(1.0, 0.8, sighting->distance_m / (visit.range_m * tree.range_share));
    sighting->position_m.z -= 0.5f * placed.height_m;
    sighting->distance_m = trunk_distance_m(sighting->position_m, placed.height_m);
    output(list.trees, {*sighting,
                        placed.height_m,
                        tree.half_width,
                        placed.turn_rad,
                        tree.tint,
                        tree.pattern,
                        listed,
                        tree.edge_fade,
                        detail,
                        {0.0f, 1.0f},
                        no_shade_line,
                        placed.foot_m});
}

void ObjectProcessor::add(const Solid& solid, const Visit& visit, const Boundaries& boundaries,
                          std::uint32_t part) {
    const std::optional<Sighting> sighting =
        sight(solid, solid.bound(), solid.size_m(), visit, boundaries, part);
    if (!sighting) return;
    // At the end of its range it shrinks away, which cannot be told from fading at that size, and costs less.
    const float shrink = fade(1.0, 0.8, sighting->distance_m / visit.range_m);
    const float fine = solid.model->coarse.indices.empty()
                           ? 1.0f
                           : fade(coarse_solid_px / solid_band, coarse_solid_px * solid_band,
                                  traversal_->scale * sighting->size_px);
    DrawnSolid drawn{*sighting,
                     false,
                     visit.frame.scale * solid.placement.scale * shrink,
                     visit.frame.rotation * solid.placement.rotation,
                     &solid,
                     no_shade_line,
                     visit.frame.apply(solid.placement.position_m)};
    drawn.opacity *= opacity_of_level(fine);
    output(list.solids, drawn);
    if (fine == 1.0f) return;
    drawn.coarse = true;
    drawn.id = ~drawn.id;
    drawn.opacity = sighting->opacity * opacity_of_level(1.0f - fine);
    output(list.solids, drawn);
}

void ObjectProcessor::add(const Quadric& quadric, const Visit& visit, const Boundaries& boundaries,
                          std::uint32_t part) {
    const float density = quadric.opacity_under(traversal_->cloud_cover);
    if (density == 0.0f) return;
    if (quadric.cumulus && traversal_->billows) {
        Quadric hull = quadric;
        hull.centre_m = quadric.cumulus->bound.centre_m;
        hull.radii_m = quadric.cumulus->hull_radii_m;
        std::optional<Sighting> whole =
            sight(quadric, quadric.cumulus->bound, 1.5 * quadric.cumulus->radius_m, visit, boundaries, part);
        if (!whole) return;
        // Of the cloud, whichever puff stands for it.
        whole->id = static_cast<std::uint32_t>(Seed{}.with(floor_to_int(dvec2{hull.centre_m})).bits());
        whole->whole_px = whole->size_px;
        whole->opacity *= density * fade(1.0, 0.7, whole->distance_m / visit.range_m);
        // Slices are dear, and far off there are no trees to stand between them.
        constexpr double farthest_sliced_m = 2500.0;
        if (whole->distance_m > farthest_sliced_m) hull.slices = 1;
        output(list.quadrics,
               {*whole, std::move(hull), true, true, traversal_->patterns[quadric.pattern].label, true});
        return;
    }
    std::optional<Sighting> sighting =
        sight(quadric, quadric.bound(), quadric.size_m(), visit, boundaries, part);
    if (!sighting) return;
    sighting->opacity *= density * fade(1.0, 0.7, sighting->distance_m / visit.range_m);
    const TexturePattern& pattern = traversal_->patterns[quadric.pattern];
    output(list.quadrics, {*sighting, quadric.placed(visit.frame), quadric.opacity < 1.0f || pattern.soft(),
                           pattern.vapour, quadric.label.value_or(pattern.label)});
}

void ObjectProcessor::add(const Face& face, const Visit& visit, const Boundaries& boundaries,
                          std::uint32_t part) {
    if (const std::optional<Sighting> sighting =
            sight(face, face.bound(), face.size_m(), visit, boundaries, part))
        output(list.faces, {*sighting, face.placed(visit.frame)});
}

}  // namespace eyepoint

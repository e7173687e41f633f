#include "scene/front_end.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include "core/stopwatch.h"
#include "scene/object_processors.h"
#include "scene/sun_ray.h"
#include "scene/tree_occlusion.h"

namespace eyepoint {
namespace {

GroundOptions ground_options(Body body, const Sun& sun, Curvature curvature, const Settings& settings) {
    const Quality quality = settings.quality();
    return {.paint = {.tiles = {.grid = TileGrid::of(body),
                                .sun_azimuth_deg = sun.azimuth_deg,
                                .curvature = curvature,
                                .tolerance_texels = body == Body::earth ? 0.85f : 0.6f},
                      .sun = sun,
                      .terrain_shadows = settings.on("terrain_shadows"),
                      .object_shadows = settings.on("object_shadows")},
            .window_tiles = quality == Quality::low    ? 4
                            : quality == Quality::high ? 16
                                                       : 8};
}

// Follows the vehicle's sphere away from the sun, until it is buried even in steep ground.
dvec2 shadow_span_m(const Terrain& terrain, const Sphere& vehicle, const dvec3& sunward) {
    constexpr double longest_m = 3000.0;  // the sun's width has washed the shadow out by then
    const double reach_m = 1.5 * vehicle.radius_m;
    dvec2 span_m{longest_m, 0.0};
    while (span_m[1] < longest_m) {
        const dvec3 centre_m = vehicle.centre_m - span_m[1] * sunward;
        const double above_m = centre_m.z - terrain.height_m(Place{centre_m});
        if (above_m < 1.5 * reach_m) span_m[0] = std::min(span_m[0], span_m[1]);
        if (above_m < -reach_m) break;
        span_m[1] += std::max({0.5 * reach_m, 0.4 * (above_m - reach_m), 0.03 * span_m[1]});
    }
    return span_m;
}

// The whole vehicle takes the mean of the light at a few points along it.
float sunlight_on(const Pointer& vehicle, const World& world, const PaintOptions& options) {
    const double radius_m = vehicle.node->bound.radius_m;
    const dvec3 middle_m = vehicle.pose.position_m;
    const auto past_terrain = static_cast<float>(
        options.terrain_shadows ? world.terrain().sunlit(middle_m, options.sun, options.tiles.curvature)
                                : 1.0);
    if (!options.object_shadows) return past_terrain;
    constexpr int points = 7;
    float sum = 0.0f;
    for (int point = 0; point < points; ++point) {
        const dvec3 local_m = dvec3{0.0, point - 0.5 * (points - 1), point % 2} * 0.15 * radius_m;
        sum += sunlight_past_objects(world, vehicle.pose.apply(local_m), options.sun.direction(),
                                     0.3 * radius_m);
    }
    return past_terrain * sum / points;
}

// Haze lies low, so an eye far above it looks down through no more than this much.
double visibility_from(const World& world, const dvec3& eye_m) {
    constexpr double haze_depth_m = 3000.0;
    return world.plan().visibility_m *
           std::max((eye_m.z - world.terrain().height_m(Place{eye_m})) / haze_depth_m, 1.0);
}

}  // namespace

// TBB starts no more threads than there are cores unless it is allowed to.
class FrontEnd::Processors {
public:
    explicit Processors(int count)
        : allowance_{tbb::global_control::max_allowed_parallelism,
                     static_cast<std::size_t>(std::max(count, tbb::info::default_concurrency()))},
          arena{count} {}

private:
    tbb::global_control allowance_;

public:
    tbb::task_arena arena;
};

FrontEnd::FrontEnd(std::shared_ptr<const World> world, Pacing pacing)
    : world_{std::move(world)}, pacing_{pacing} {}

FrontEnd::~FrontEnd() = default;

void FrontEnd::keep_ground_up_with(const GroundOptions& wanted, const View& view) {
    if (repainting() && next_ground_.wait_for(std::chrono::seconds{0}) == std::future_status::ready)
        ground_ = next_ground_.get();
    if (repainting() || (ground_ && ground_->options() == wanted)) return;
    if (!ground_ || pacing_ == Pacing::exact) {
        ground_ = std::make_unique<Ground>(*world_, wanted);
        return;
    }
    next_ground_ = std::async(std::launch::async, [&world = *world_, wanted, view] {
        auto ground = std::make_unique<Ground>(world, wanted);
        static_cast<void>(ground->select(view, true));
        return ground;
    });
}

DrawList FrontEnd::build(const Snapshot& snapshot, const View& view, const Settings& settings) {
    const Body body = world_->body();
    const Curvature curvature = settings.on("curvature") ? Curvature::of(body) : Curvature{};
    keep_ground_up_with(ground_options(body, snapshot.sun, curvature, settings), view);
    const PaintOptions& painted = ground_->options().paint;

    const int asked = settings.value("object_processors");
    const int count = asked > 0 ? asked : tbb::info::default_concurrency();
    if (!processors_ || processors_->arena.max_concurrency() != count) {
        processors_.reset();
        processors_ = std::make_unique<Processors>(count);
    }

    const dvec3& eye_m = view.eye.position_m;
    DrawList list{.view = view,
                  .settings = settings,
                  .body = body,
                  .curvature = painted.tiles.curvature,
                  .surface = body == Body::earth      ? Surface::grass
                             : world_->plan().craters ? Surface::cratered_dust
                                                      : Surface::dust,
                  .light = Daylight::of(body, painted.sun)};
    if (body == Body::earth && settings.on("haze")) list.visibility_m = visibility_from(*world_, eye_m);
    list.light.sun_direction = painted.sun.at(Place{eye_m}, list.curvature).direction();
    Stopwatch stopwatch;
    list.ground = ground_->select(view, settings.on("culling"));
    list.ground_ms = stopwatch.lap_ms();

    const Traversal traversal{*world_,
                              *ground_,
                              list.ground.horizon,
                              view,
                              list.curvature,
                              settings.on("culling"),
                              settings.on("lod_blend")};
    processors_->arena.execute([&] { list.objects = process_objects(traversal); });
    if (settings.on("tree_occlusion")) drop_hidden_trees(list.objects.trees, view);
    if (snapshot.vehicle) {
        const Pointer& vehicle = *snapshot.vehicle;
        list.vehicle = process_whole(traversal, vehicle, sunlight_on(vehicle, *world_, painted));
        const Sphere bound{vehicle.pose.apply(vehicle.node->bound.centre_m), vehicle.node->bound.radius_m};
        list.vehicle_bound = {list.curvature.seen_from(eye_m, bound.centre_m), bound.radius_m};
        list.vehicle_shadow_m = shadow_span_m(world_->terrain(), bound, list.light.sun_direction);
    }
    list.traverse_ms = stopwatch.lap_ms();
    return list;
}

}  // namespace eyepoint

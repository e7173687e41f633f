#include "scene/frame/front_end.h"

#include <utility>

#include "core/memory.h"
#include "core/stopwatch.h"
#include "scene/cull/roots.h"
#include "scene/cull/tree_occlusion.h"
#include "scene/frame/drawn_lights.h"
#include "scene/frame/exposure.h"
#include "scene/frame/vehicle_view.h"
#include "scene/frame/weather_of.h"

namespace eyepoint {
namespace {

constexpr std::uint64_t frames_between_sweeps = 16;
constexpr std::uint64_t frames_between_returns = 128;
constexpr std::size_t most_made_aside = 6;  // at one go, so that more urgent pages need not wait

// A driver sees the ground at a grazing angle, where a small error in height is a large one in range, so the
// Moon's mesh is the finer.
GroundOptions ground_options(Body body, const Sun& sun, double cloud_cover, Curvature curvature,
                             const Settings& settings) {
    return {.paint = {.tiles = {.grid = TileGrid::of(body),
                                .sun_azimuth_deg = sun.azimuth_deg,
                                .curvature = curvature,
                                .tolerance_texels = body == Body::earth ? 0.85f : 0.33f},
                      .sun = sun,
                      .cloud_cover = cloud_cover,
                      .terrain_shadows = settings.on("terrain_shadows"),
                      .object_shadows = settings.on("object_shadows")},
            .window_tiles = settings.quality_level().ground_window_tiles};
}

// The share of the usual detail at which the ground's texels are from 0.75 to 1.5 pixels wide, at medium
// quality.
double fineness_of(const FrameRequest& request) {
    constexpr double texels_per_px = 1.33;
    if (!request.detail_follows_pixels) return 1.0;
    const View& view = request.views.front();
    return std::clamp(texels_per_px * view.detail_focal_px() / (zoom_of(view) * GroundList{}.reach_texels()),
                      0.25, 1.0);
}

// What the first vehicle could hit in the next few seconds.
Reach reach_of(const Snapshot& snapshot, const dvec3& eye_m) {
    constexpr double at_rest_m = 30.0;
    constexpr double ahead_s = 5.0;
    const Figure* const first = snapshot.first_vehicle();
    if (first == nullptr) return {.within_m = at_rest_m};
    return {first->pose.position_m - eye_m, static_cast<float>(at_rest_m + ahead_s * first->speed_m_s)};
}

// From the skyline of the ground beneath it, which is far quicker than a search toward the sun.
bool first_vehicle_is_clear(const Snapshot& snapshot, Ground::SunFinder sun) {
    constexpr double texel_m = 0.5;  // what this leaves out is lower than any vehicle
    constexpr double least_clearance_deg = 1.5;
    const Figure* const first = snapshot.first_vehicle();
    return first != nullptr &&
           sun.clearance_deg(Place{first->pose.position_m}, texel_m) > least_clearance_deg;
}

std::optional<Budget> budget_of(const FrameRequest& request, const Settings& settings) {
    if (!settings.on("overload_control")) return std::nullopt;
    const auto fixed = static_cast<std::uint64_t>(settings.value("overload_budget"));
    return fixed > 0 ? Budget{1000 * fixed} : request.budget;
}

double tree_model_reach(const Settings& settings) {
    return settings.on("tree_models") ? settings.quality_level().tree_model_reach : 0.0;
}

auto tracks_in_view(const Snapshot& snapshot, const DrawList& list) {
    constexpr double reach_m = 2.0 * TrackRun::spacing_m * TrackRun::most_prints;
    const double farthest_m = 0.6 * list.view.detail_focal_px();  // where a rut is under half a pixel wide
    const Frustum frustum{list.view};
    auto runs = snapshot.tracks;
    std::erase_if(runs, [&](const auto& run) {
        const dvec3 start_m = list.curvature.seen_from(list.view.eye.position_m, run->prints[0].middle_m);
        return glm::length(start_m) > farthest_m || !frustum.touches_box(start_m, dvec3{reach_m});
    });
    return runs;
}

// Plants are made of cell maps, and would hide what `show_levels` shows of the ground.
PlantRequest plant_request(const DrawList& list, const Settings& settings, const SharedNode& still,
                           PageRequests* later) {
    const bool textured = settings.on("cell_texture") && settings.show_levels() == ShowLevels::off;
    PlantRequest request{.view = list.view,
                         .curvature = list.curvature,
                         .quality = settings.quality(),
                         .grass = textured && settings.on("grass"),
                         .undergrowth = textured && settings.on("undergrowth"),
                         .sun_direction = list.light.sun_direction,
                         .wind = list.wind,
                         .time_s = list.time_s,
                         .still = still,
                         .wishes = later,
                         .reach_share = list.fineness};
    if (list.downwash.w > 0.0f) request.washes.push_back({list.downwash, list.rotor.radius_m});
    for (const DrawnDownwash& other : list.other_downwashes)
        request.washes.push_back({other.on_ground, other.rotor.radius_m});
    return request;
}

// A long lens can make thousands of trees large at once.
void limit_models(std::span<DrawnTree> trees) {
    constexpr int most_models = 100;
    for (int models = 0; DrawnTree & tree : trees)
        if (tree.detail > 1.0f && ++models > most_models) tree.detail = 1.0f;
}

void see_from_elsewhere(ObjectList& objects, const dvec3& old_eye_m, const dvec3& eye_m,
                        Curvature curvature) {
    objects.for_each_kind([&](auto& kind) {
        for (Sighting& seen : kind) {
            seen.position_m = curvature.seen_from(eye_m, in_world_m(seen, old_eye_m, curvature));
            seen.distance_m = glm::length(seen.position_m);
        }
        std::ranges::sort(kind, nearer);
    });
}

}  // namespace

void FrontEnd::keep_processors_up_with(const Settings& settings) {
    const int asked = settings.value("object_processors");
    const int count = asked > 0 ? asked : core_count();
    if (!processors_ || processors_->count() != count) processors_.emplace(count);
}

DrawList FrontEnd::begin_list(const Snapshot& snapshot, const View& view, const Settings& settings) const {
    const Body body = world_->body();
    const PaintOptions& painted = ground().options().paint;
    DrawList list{.world = world_,
                  .view = view,
                  .settings = settings,
                  .body = body,
                  .curvature = painted.tiles.curvature,
                  .time_s = snapshot.time_s,
                  .wind = snapshot.wind,
                  .patterns = snapshot.adjusted.patterns.value_or(world_->plan().patterns),
                  .cloud_layer = snapshot.adjusted.cloud_layer_over(world_->plan().cloud_layer),
                  .fixed_options = DrawOptions::of(settings),
                  .overlay = snapshot.overlay};
    const dvec3& eye_m = view.eye.position_m;
    add_rain(list, snapshot);
    list.light = Daylight::of(body, snapshot.sun.at(Place{eye_m}, list.curvature), weather_of(list, snapshot),
                              eye_m.z);
    if (settings.on("adaptation")) list.light.opened = exposure_under_trees(*world_, eye_m);
    if (body == Body::earth && settings.on("haze")) {
        list.visibility_m =
            list.light.weather.visibility_m * clearing_with_height(eye_m.z - list.light.weather.ground_m);
        list.fog = snapshot.adjusted.fog.value_or(world_->plan().fog);
    }
    if (snapshot.lamp && settings.on("lights"))
        list.lamp = {list.curvature.seen_from(view.eye.position_m, snapshot.lamp->position_m),
                     snapshot.lamp->rotation};
    return list;
}

// With time to spare, makes some of the ground that a turn would bring into view.
void FrontEnd::look_aside(std::span<const View> views, GroundRequest request, PageRequests& pages) {
    constexpr std::uint64_t frames_between = 4;
    if (frames_ % frames_between != 0 || !pages.empty()) return;
    for (auto [view, turn_deg] : {std::pair{views.front(), -30.0}, {views.back(), 30.0}}) {
        view.eye.rotation = to_rotation({turn_deg}) * view.eye.rotation;
        request.view = view;
        pages.push_back({0.0, [&ground = ground(), request]() mutable {
                             PageRequests aside;
                             request.wishes = &aside;
                             static_cast<void>(ground.select(request));
                             for (const PageRequest& page :
                                  std::span{aside}.first(std::min(aside.size(), most_made_aside)))
                                 page.make();
                         }});
    }
}

Frame FrontEnd::build(const Snapshot& snapshot, const FrameRequest& request, const Settings& settings) {
    const Body body = world_->body();
    const SharedNode& still = snapshot.still ? snapshot.still : nothing_;
    const bool hurried = request.live_seconds && keeper_.ground() && pacing_ == Pacing::live;
    const Curvature wanted = settings.on("curvature") ? Curvature::of(body) : Curvature{};
    const double cloud_cover = snapshot.adjusted.cloud_cover_over(world_->plan().clouds);
    GroundOptions options = ground_options(body, snapshot.sun, cloud_cover, wanted, settings);
    const int usual_window_tiles = options.window_tiles;
    // A live view could not paint it all in time.
    if (pacing_ == Pacing::exact && is_narrow(request.views.front()))
        options.window_tiles = std::min(2 * usual_window_tiles, narrow_window_tiles);
    const double fineness = fineness_of(request);
    const auto ground_scale = [&](const GroundOptions& of) {
        const bool widened = is_narrow(request.views.front()) && of.window_tiles > usual_window_tiles;
        return (widened ? 0.5 : 1.0) * request.scale * fineness;
    };
    std::vector<GroundRequest> seen;
    seen.reserve(request.views.size());
    for (const View& view : request.views)
        seen.push_back({.view = view,
                        .still = still,
                        .visibility_m = last_visibility_m_,
                        .scale = ground_scale(options)});
    keeper_.keep_up_with(*world_, options, std::move(seen));
    keep_processors_up_with(settings);

    PageRequests pages;
    PageRequests* const later = hurried ? &pages : nullptr;
    const bool frozen = request.frozen.size() == request.views.size();
    const std::vector<View>& choosing = frozen ? request.frozen : request.views;
    const dvec3& chooser_m = choosing.front().eye.position_m;
    const Reach reach = reach_of(snapshot, chooser_m);
    const FrameShade::Request shading{snapshot, ground(), still, hurried};
    shade_.begin(world_, shading);
    PaintOptions on_vehicles = ground().options().paint;
    if (FrameShade::is_mutual(settings)) on_vehicles.object_shadows = false;

    Frame frame;
    frame.channels.reserve(request.views.size());
    std::vector<ObjectList*> lists;
    for (const View& view : request.views) {
        DrawList& list = frame.channels.emplace_back(begin_list(snapshot, view, settings));
        list.fineness = static_cast<float>(fineness);
        if (pacing_ == Pacing::live && body == Body::moon && settings.on("adaptation") &&
            settings.on("lunar_lambert"))
            list.light.opened = exposure_toward(request.views, list.light.sun_direction);
        Stopwatch stopwatch;
        side_by_side(
            [&] {
                list.ground =
                    ground().select({view, still, settings.on("culling"), later, settings.on("lod_blend"),
                                     list.visibility_m, ground_scale(ground().options())});
            },
            [&] {
                list.fixed_scenery = Scenery::of(world_, view.eye.position_m, snapshot.heavens);
                if (settings.on("soil_shadows"))
                    list.fixed_scenery->ground_detail.cast_shadows(world_->plan(), snapshot.sun.direction());
                add_vehicles(list, snapshot, *world_, *still, on_vehicles,
                             first_vehicle_is_clear(snapshot, {ground(), hurried}));
            });
        list.plants = plant_cover_.select(*world_, ground(), plant_request(list, settings, still, later));
        list.ground_ms = stopwatch.lap_ms();
        const View& chooser = choosing[lists.size()];
        const Horizon frozen_horizon =
            frozen ? ground().select({chooser, still, true, later}).horizon : Horizon{};
        const Traversal traversal{.view = chooser,
                                  .curvature = list.curvature,
                                  .horizon = frozen ? &frozen_horizon : &list.ground.horizon,
                                  .patterns = list.patterns,
                                  .cloud_cover = cloud_cover,
                                  .time_s = snapshot.time_s,
                                  .culling = settings.on("culling"),
                                  .blend_levels = settings.on("lod_blend"),
                                  .scale = request.scale,
                                  .tree_model_reach = tree_model_reach(settings),
                                  .shed_below_px = request.live_seconds ? overload_.needed_down_to_px() : 0.0,
                                  .reach = reach,
                                  .sphere_depth = request.sphere_depth,
                                  .billows = settings.on("billows") && settings.on("quadric_texture"),
                                  .list_jobs = request.list_jobs};
        const std::vector<Root> roots = roots_for(*world_, snapshot, traversal, later);
        shade_.paint_moving_shadows(list, roots, shading);
        Walk walk = processors_->walk(roots, traversal);
        list.objects = std::move(walk.objects);
        merge_cumulus(list.objects.quadrics);
        list.walk = std::move(walk.report);
        list.traverse_ms = stopwatch.lap_ms();
        lists.push_back(&list.objects);
    }

    frame.overload = overload_.shed(lists, reach, budget_of(request, settings), request.live_seconds);
    for (std::size_t channel = 0; DrawList & list : frame.channels) {
        const Stopwatch stopwatch;
        if (settings.on("tree_occlusion"))
            drop_hidden_trees(list.objects.trees, world_->plan().flora, choosing[channel++], request.scale);
        limit_models(list.objects.trees);
        shade_.shade(list, chooser_m, shading);
        if (frozen) see_from_elsewhere(list.objects, chooser_m, list.view.eye.position_m, list.curvature);
        snapshot.for_each_vehicle(
            [&](const Figure& vehicle) { list.objects.sources.push_back(vehicle.node); });
        simplify_other_vehicles(list, vehicle_detail_);
        if (settings.on("tracks")) list.tracks = tracks_in_view(snapshot, list);
        list.layers = order_layers(list.objects, list.vehicle);
        if (list.cloud_layer)
            add_cloud_layer(list.layers, list.objects, list.vehicle,
                            list.cloud_layer->height_m - list.view.eye.position_m.z, list.curvature);
        list.lights = lights_seen(list, snapshot);
        add_lights(list.layers, list.objects, list.vehicle, list.lights);
        list.traverse_ms += stopwatch.elapsed_ms();
    }
    last_visibility_m_ = frame.channels[0].visibility_m;
    if (++frames_ % frames_between_sweeps == 0) ground().forget_left_behind(Place{chooser_m});
    if (hurried) {
        pages_awaited_ = pages.size();
        look_aside(
            request.views,
            {.still = still, .visibility_m = last_visibility_m_, .scale = ground_scale(ground().options())},
            pages);
        for (PageRequest& page : pages)
            page.make = [kept = keeper_.ground(), make = std::move(page.make)] { make(); };
        // Pages are made and dropped on several threads, and the gaps that they leave would add up.
        if (frames_ % frames_between_returns == 0) pages.push_back({-infinity, return_spare_memory});
        pager_.request(std::move(pages));
    }
    return frame;
}

DrawList FrontEnd::build(const Snapshot& snapshot, const View& view, const Settings& settings) {
    return std::move(build(snapshot, FrameRequest{.views = {view}}, settings).channels.front());
}

}  // namespace eyepoint

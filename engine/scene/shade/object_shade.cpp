#include "scene/shade/object_shade.h"

#include <bit>

#include "core/parallel.h"
#include "scene/query/sun_ray.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_jobs_in_a_hurry = 400;
constexpr int ragged_columns = 4;

std::uint64_t shade_key(const dvec3& origin_m, const glm::quat& turn, double size) {
    Seed seed;
    for (const double value :
         {origin_m.x + size, origin_m.y + turn.w + 2.0 * turn.x, origin_m.z + 3.0 * turn.y + 5.0 * turn.z})
        seed = seed.with(std::bit_cast<std::int64_t>(value));
    return seed.bits();
}

// A rock shrinks at the end of its range, which must not count as a change.
float whole_scale(const DrawnSolid& solid) {
    return solid.model().label == Label::rock ? std::max(solid.scale, solid.solid->placement.scale)
                                              : solid.scale;
}

std::uint64_t shade_key(const DrawnTree& tree) {
    return shade_key(tree.world_m, {1.0f, 0.0f, 0.0f, 0.0f}, tree.height_m);
}
std::uint64_t shade_key(const DrawnSolid& solid) {
    return shade_key(solid.world_m, solid.rotation, whole_scale(solid) * solid.model().fine.radius_m);
}
std::uint64_t shade_key(const DrawnQuadric& drawn) {
    return shade_key(drawn.quadric.centre_m, drawn.quadric.rotation, glm::length(drawn.quadric.radii_m));
}
std::uint64_t shade_key(const DrawnFace& drawn) {
    return shade_key(drawn.shape.placement.position_m, drawn.shape.placement.rotation,
                     drawn.shape.bound().radius_m);
}

template <class Drawn>
bool takes_line(const Drawn& drawn) {
    if constexpr (std::is_same_v<Drawn, DrawnSolid>)
        if (drawn.model().merged || drawn.model().strands) return false;
    return drawn.size_px >= least_lined_px;
}

bool takes_shade(const Sighting& seen) { return seen.in_view && seen.sunlit > 0.0f; }
bool takes_shade(const DrawnQuadric& drawn) {
    return takes_shade(static_cast<const Sighting&>(drawn)) && !drawn.vapour && !drawn.quadric.ground;
}

std::int32_t added(const ShadeLine& line, ShadeList& list) {
    list.lines.push_back(line);
    return static_cast<std::int32_t>(list.lines.size() - 1);
}

// A tree always takes its line, which tells it that its neighbours need no faking.
void wear(DrawnTree& tree, const ShadeLine& line, ShadeList& list) { tree.shade_line = added(line, list); }

void wear(DrawnSolid& solid, const ShadeLine& line, ShadeList& list) {
    if (line.even() && (line.mean_sunlight() == 0.0f || list.cascades.beyond(solid.distance_m) == 1.0f))
        solid.sunlit *= line.mean_sunlight();
    else if (line.mean_sunlight() < 1.0f)
        solid.shade_line = added(line, list);
}

void wear(DrawnQuadric& drawn, const ShadeLine& line, ShadeList& list) {
    drawn.sunlit *=
        glm::mix(1.0f, line.mean_sunlight(), drawn.soft ? 1.0f : list.cascades.beyond(drawn.distance_m));
}

void wear(DrawnFace& drawn, const ShadeLine& line, ShadeList& list) {
    const bool mapped = !drawn.shape.style->turns_to_eye;
    drawn.sunlit *=
        glm::mix(1.0f, line.mean_sunlight(), mapped ? list.cascades.beyond(drawn.distance_m) : 1.0f);
}

}  // namespace

void ObjectShade::begin(std::shared_ptr<const World> world, const SharedNode& still,
                        const PaintOptions& light, bool hurried) {
    if (lighting_ == 0 || still != still_ || light.sun != light_.sun ||
        light.cloud_cover != light_.cloud_cover)
        ++lighting_;
    world_ = std::move(world);
    still_ = still;
    light_ = light;
    hurried_ = hurried;
    constexpr std::uint32_t frames_between_sweeps = 64;
    // An instrument panel is a new model in every frame.
    if (++frame_ % frames_between_sweeps == 0)
        std::erase_if(model_boxes_, [](const auto& entry) { return entry.second.owner.expired(); });
    // Only once it has grown by half, so that sweeping costs a fixed amount for each entry made.
    if (entries_.size() < 20'000 + 3 * entries_at_sweep_ / 2) return;
    constexpr std::uint32_t frames_kept = 8;
    std::erase_if(entries_,
                  [&](const auto& entry) { return frame_ - entry.second.used_at_frame > frames_kept; });
    entries_at_sweep_ = entries_.size();
}

// Its rays start near the plane through its trunk, as its own crown is lit by other means.
ShadeBox ObjectShade::box_of(const DrawnTree& tree) const {
    const vec3 half{tree.half_width, 0.25f * tree.half_width, 0.5f};
    const vec3 middle{0.0f, 0.0f, 0.5f};
    return {{tree.world_m, to_rotation({light_.sun.azimuth_deg}), tree.height_m},
            middle - half,
            middle + half,
            ragged_columns};
}

ShadeBox ObjectShade::box_of(const DrawnSolid& solid) {
    ModelBox& box = model_boxes_[&solid.model()];
    if (box.owner.expired()) {
        const float radius_m = solid.model().fine.radius_m;
        box = {solid.solid->model, vec3{radius_m}, vec3{-radius_m}};
        for (const MeshVertex& vertex : solid.model().fine.vertices) {
            box.low = glm::min(box.low, vertex.position_m);
            box.high = glm::max(box.high, vertex.position_m);
        }
    }
    return {{solid.world_m, solid.rotation, whole_scale(solid)},
            box.low,
            box.high,
            solid.model().label == Label::rock ? ragged_columns : ShadeLine::columns,
            solid.model().label != Label::rock};
}

ShadeBox ObjectShade::box_of(const DrawnQuadric& drawn) {
    const Quadric& quadric = drawn.quadric;
    return {{quadric.centre_m, quadric.rotation},
            quadric.shape->low * quadric.radii_m,
            quadric.shape->high * quadric.radii_m,
            ragged_columns};
}

ShadeBox ObjectShade::box_of(const DrawnFace& drawn) {
    const vec2 half_m = 0.5f * drawn.shape.extent_m;
    const vec3 half{half_m.x, drawn.shape.style->turns_to_eye ? half_m.x : 0.0f, half_m.y};
    return {drawn.shape.placement, -half, half, ragged_columns};
}

// Most are known already, and looking those up changes nothing, so threads can share it.
template <class Drawn>
std::vector<ObjectShade::Entry*> ObjectShade::entries_for(const std::vector<Drawn>& kind,
                                                          std::vector<Job>& jobs) {
    const auto wanted = [&](const Drawn& drawn) {
        return takes_shade(drawn) && (takes_line(drawn) || world_->plan().clouds);
    };
    std::vector<Entry*> found(kind.size());
    for_each_share(kind.size(), 1 + kind.size() / 1000, [&](std::size_t, std::size_t first, std::size_t end) {
        for (std::size_t i = first; i < end; ++i)
            if (const auto known = wanted(kind[i]) ? entries_.find(shade_key(kind[i])) : entries_.end();
                known != entries_.end())
                found[i] = &known->second;
    });
    for (std::size_t i = 0; i < kind.size(); ++i) {
        const Drawn& drawn = kind[i];
        if (!wanted(drawn)) continue;
        if (found[i] == nullptr) found[i] = &entries_[shade_key(drawn)];
        Entry& entry = *found[i];
        entry.used_at_frame = frame_;
        if (const bool lined = takes_line(drawn); entry.lighting != lighting_ || (lined && !entry.lined)) {
            const auto waited =
                static_cast<float>(entry.lighting == 0 ? 1000U : 1 + lighting_ - entry.lighting);
            jobs.push_back({&entry, box_of(drawn), lined, drawn.size_px * waited});
        }
    }
    return found;
}

float ObjectShade::past_clouds(const dvec3& point_m) const {
    return world_->plan().clouds
               ? sunlight_past_clouds(*world_, point_m, light_.sun.direction(), light_.cloud_cover)
               : 1.0f;
}

void ObjectShade::work_out(std::vector<Job>& jobs) const {
    if (hurried_ && jobs.size() > most_jobs_in_a_hurry) {
        std::ranges::nth_element(jobs, jobs.begin() + most_jobs_in_a_hurry, std::greater{}, &Job::urgency);
        jobs.resize(most_jobs_in_a_hurry);
    }
    // Two levels of one object share an entry, so results are stored only afterward.
    std::vector<Entry> results(jobs.size());
    for_each_share(
        jobs.size(), std::min<std::size_t>(jobs.size(), 32),
        [&](std::size_t, std::size_t first, std::size_t end) {
            for (std::size_t i = first; i < end; ++i) {
                const ShadeBox& box = jobs[i].box;
                results[i] = {{}, past_clouds(box.bound().centre_m), jobs[i].lined, lighting_, frame_};
                if (jobs[i].lined)
                    results[i].line =
                        SunShaft{*world_, *still_, light_, box.bound(), box.placement.position_m, box.fitted}
                            .line_on(box);
            }
        });
    for (std::size_t i = 0; i < jobs.size(); ++i)
        if (Entry& entry = *jobs[i].entry; results[i].lined || entry.lighting != lighting_)
            entry = results[i];
}

void ObjectShade::shade(ObjectList& objects, ShadeList& list) {
    std::vector<const Entry*> found;
    found.reserve(objects.size());
    std::vector<Job> jobs;
    objects.for_each_kind(
        [&](const auto& kind) { std::ranges::copy(entries_for(kind, jobs), std::back_inserter(found)); });
    work_out(jobs);
    list.lines.reserve(list.lines.size() + objects.trees.size());
    auto next = found.begin();
    objects.for_each_kind([&](auto& kind) {
        for (auto& drawn : kind) {
            const Entry* const entry = *next++;
            if (entry == nullptr) continue;
            drawn.sunlit *= entry->past_clouds;
            if (entry->lined && takes_line(drawn)) wear(drawn, entry->line, list);
        }
    });
}

void ObjectShade::shade_vehicle(std::span<DrawnSolid> parts, const Sphere& bound, ShadeList& list) {
    if (parts.empty() || !takes_shade(parts.front())) return;
    const SunShaft shaft{*world_, *still_, light_, bound, dvec3{infinity}};
    const float clouds = past_clouds(bound.centre_m);
    for (DrawnSolid& part : parts) {
        part.sunlit *= clouds;
        ShadeBox box = box_of(part);
        box.fitted = false;  // or its columns would jump about as it moves
        wear(part, shaft.line_on(box), list);
    }
}

}  // namespace eyepoint

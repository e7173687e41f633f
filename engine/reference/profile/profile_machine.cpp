#include "reference/profile/profile_machine.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/parallel.h"
#include "reference/profile/display_projection.h"
#include "reference/profile/feature_generator.h"
#include "reference/profile/mixing_unit.h"
#include "reference/profile/polyhedron_generator.h"
#include "reference/profile/profile_blocks.h"
#include "reference/profile/shadow_controller.h"
#include "reference/profile/terrain_generator.h"
#include "reference/profile/texture_generator.h"
#include "reference/profile/vehicle_shadow.h"
#include "scene/drawing/sky_objects.h"

namespace eyepoint::profile {
namespace {

// What the digital processing unit picks out of its data banks for one frame.
struct VisibleRegion {
    double nearest_m = infinity;
    double farthest_m = 0.0;
    std::vector<const Crater*> craters;

    [[nodiscard]] static VisibleRegion of(const DrawList& list) {
        const Place eye{list.view.eye.position_m};
        VisibleRegion region;
        for (const ShownMesh& mesh : list.ground.meshes) {
            const Area& area = mesh.tile->area;
            region.nearest_m = std::min(region.nearest_m, area.distance_m(eye));
            region.farthest_m =
                std::max(region.farthest_m, glm::length(glm::max(eye - area.low, area.high - eye)));
        }
        // Those too small for a tile's texels are too small to see from here.
        if (const auto& listed = list.world->plan().listed_craters)
            for (const ShownMesh& mesh : list.ground.meshes)
                std::ranges::copy(listed->near(mesh.tile->area, mesh.tile->texel_m),
                                  std::back_inserter(region.craters));
        std::ranges::sort(region.craters);
        region.craters.erase(std::unique(region.craters.begin(), region.craters.end()), region.craters.end());
        return region;
    }
};

// A cell of the sweep memory as it is written.
struct Written {
    ivec2 pixel;
    ProfilePoint point;
    int level;
    int corners_loaded;
    std::size_t craters_loaded;
};

class ProfileMachine final : public Machine {
public:
    explicit ProfileMachine(const DrawList& list) : list_{list} {}

    [[nodiscard]] Pictures draw() const override {
        Pictures pictures = Pictures::of_size(list_.view.size_px);
        const std::vector<SkyObject> in_sky = sky_objects(list_, glsl::Shading{list_}.pixel_rad);
        for_each_index(sweeps_.size(), [&](std::size_t i) {
            glsl::Shading shading{list_};
            std::size_t written = 0;
            run(sweeps_[i], [&](const Written& cell) {
                const ivec2 at = cell.pixel;
                pictures.colour(at.x, at.y) = to_rgba8({shading.to_display(mix(cell, shading).light), 1.0f});
                pictures.depth_m(at.x, at.y) = static_cast<float>(depth_m(cell));
                pictures.labels(at.x, at.y) = Label::terrain;
                ++written;
            });
            for (const SweepCell& cell : std::span{sweeps_[i].cells}.subspan(written)) {
                pictures.colour(cell.pixel.x, cell.pixel.y) =
                    to_rgba8({sky(cell.pixel, in_sky, shading), 1.0f});
                pictures.depth_m(cell.pixel.x, cell.pixel.y) = std::numeric_limits<float>::infinity();
            }
        });
        lay_polyhedra(list_, pictures);
        return pictures;
    }

    [[nodiscard]] std::vector<std::string> left_out() const override {
        const ObjectList& objects = list_.objects;
        return with_sky_left_out(
            names_of({{"the ground's colours, haze and clouds", list_.body == Body::earth},
                      {"ground fog", std::isfinite(list_.fog.visibility_m)},
                      {"the ground's photograph", list_.world->plan().ground.photo != nullptr},
                      {"the textures of models", has_textured_solids(list_)},
                      {"the light that models give off", has_glowing_solids(list_)},
                      {"the metals and material maps of models", has_metal_or_mapped_finish(list_)},
                      {"the translucency of solids", has_translucent_solids(list_)},
                      {"lights", list_.lamp || !list_.lights.empty()},
                      {"trees", !objects.trees.empty()},
                      {"faces", !objects.faces.empty()},
                      {"quadrics", !objects.quadrics.empty()}}),
            list_);
    }

    [[nodiscard]] std::vector<StageValue> trace(ivec2 at) const override {
        const auto sweep = sweep_through(at);
        std::vector<StageValue> stages{
            {"sweep", fmt::format("{} of {}, at azimuth {:.2f} deg", sweep - sweeps_.begin() + 1,
                                  sweeps_.size(), glm::mod(glm::degrees(sweep->azimuth_rad), 360.0))}};
        run(*sweep, [&](const Written& cell) {
            if (cell.pixel == at) describe(cell, stages);
        });
        const Pictures pictures = draw();
        const Label label = pictures.labels(at.x, at.y);
        if (label != Label::sky && label != Label::terrain)
            stages.push_back({"polyhedron", fmt::format("a face at {:.2f} m", pictures.depth_m(at.x, at.y))});
        stages.push_back(pixel_stage(pictures.colour(at.x, at.y)));
        return stages;
    }

    [[nodiscard]] std::vector<Block> blocks(ivec2 at) const override {
        glsl::Shading shading{list_};
        const Sweep& sweep = *sweep_through(at);
        ProfileFindings found{.azimuth_deg = glm::mod(glm::degrees(sweep.azimuth_rad), 360.0)};
        run(
            sweep,
            [&](const Written& cell) {
                if (cell.pixel != at) return;
                const Mix signals = mix(cell, shading);
                found.seen_m = vec2{cell.point.range_m, cell.point.signal.height_m};
                found.reflectivity = signals.reflectivity;
                found.unblanked = signals.unblanked;
                found.texture = signals.texture;
                found.colour = shading.to_display(signals.light);
            },
            &found.steps);
        return profile_blocks(std::move(found));
    }

    [[nodiscard]] Image<float> drawing_order() const override {
        Image<float> order{list_.view.size_px};
        const auto pixels = static_cast<float>(order.values().size());
        for (int written = 0; const Sweep& sweep : sweeps_)
            for (const SweepCell& cell : sweep.cells)
                order(cell.pixel.x, cell.pixel.y) = static_cast<float>(written++) / pixels;
        return order;
    }

private:
    [[nodiscard]] std::vector<Sweep>::const_iterator sweep_through(ivec2 pixel) const {
        return std::ranges::find_if(sweeps_, [&](const Sweep& each) {
            return std::ranges::count(each.cells, pixel, &SweepCell::pixel) > 0;
        });
    }

    [[nodiscard]] dvec3 ray(ivec2 pixel) const { return axes_ * dvec3{dvec2{pixel} + 0.5, 1.0}; }

    [[nodiscard]] double depth_m(const Written& cell) const {
        return std::hypot(cell.point.range_m, cell.point.signal.height_m) / glm::length(ray(cell.pixel));
    }

    // Regions double in size as the distance does, and a step is a fixed part of one.
    template <class Write>
    void run(const Sweep& sweep, const Write& write, std::vector<SweepStep>* steps = nullptr) const {
        const dvec3& eye_m = list_.view.eye.position_m;
        const dvec2 direction{std::sin(sweep.azimuth_rad), std::cos(sweep.azimuth_rad)};
        const TileGrid& grid = list_.ground.grid;
        const double finest_reach_m = list_.ground.reach_texels() * grid.finest_texel_m;
        TerrainGenerator terrain{bank_};
        FeatureGenerator features{region_.craters, Place{eye_m}, direction};
        DisplayProjection projection{sweep.cells};
        double height_m = list_.ground_plane_m();
        for (double range_m = region_.nearest_m; range_m < region_.farthest_m && !projection.full();) {
            const int level = std::clamp(
                std::ilogb(std::hypot(range_m, height_m) / finest_reach_m + 0.25) + 1, 0, grid.levels - 1);
            const Signal craters = features.at(range_m);
            ProfilePoint point{range_m, terrain.at(Place{eye_m} + range_m * direction, level) + craters};
            height_m = point.signal.height_m -= eye_m.z + list_.curvature.drop_m(range_m);
            if (steps != nullptr)
                steps->push_back({static_cast<float>(range_m),
                                  static_cast<float>(height_m - craters.height_m),
                                  static_cast<float>(craters.height_m), terrain.corners_loaded()});
            projection.project(point, [&](const SweepCell& cell, const ProfilePoint& shown) {
                write(Written{cell.pixel, shown, level, terrain.corners_loaded(), features.loaded()});
            });
            range_m += 0.5 * grid.texel_m(level);
        }
    }

    [[nodiscard]] Mix mix(const Written& cell, glsl::Shading& shading) const {
        const dvec3 position_m = ray(cell.pixel) * depth_m(cell);
        const dvec2 slope = cell.point.signal.slope;
        const double distance_m = glm::length(position_m);
        const double facing = std::max(glm::dot(position_m, {slope, -1.0}) / distance_m, 0.02);
        const float texture = list_.settings.on("cell_texture")
                                  ? texture_.at(Place{list_.view.eye.position_m + position_m},
                                                distance_m * shading.pixel_rad / std::sqrt(facing))
                                  : 0.0f;
        const float unblanked =
            under_vehicle_(cell.pixel.x, cell.pixel.y) != 0 ? 0.0f : shadows_.unblanked(position_m, shading);
        return mixed(slope, position_m, unblanked, texture, shading);
    }

    [[nodiscard]] vec3 sky(ivec2 pixel, std::span<const SkyObject> objects, glsl::Shading& shading) const {
        const vec3 direction{glm::normalize(ray(pixel))};
        vec3 colour = shading.sky_colour(direction);
        for (const SkyObject& object : objects) {
            if (glm::distance(direction, object.direction) > object.radius_rad) continue;
            const vec4 seen = shading.sky_object_colour(direction, {object.direction, object.radius_rad},
                                                        object.brightness);
            colour = vec3{seen} + (1.0f - seen.a) * colour;
        }
        return colour;
    }

    void describe(const Written& cell, std::vector<StageValue>& stages) const {
        glsl::Shading shading{list_};
        const Mix signals = mix(cell, shading);
        const auto& [range_m, signal] = cell.point;
        stages.insert(
            stages.end(),
            {{"terrain", fmt::format("regions of {:g} m; {} corners loaded so far",
                                     bank_.region_m(cell.level), cell.corners_loaded)},
             {"features",
              fmt::format("{} of {} craters loaded", cell.craters_loaded, region_.craters.size())},
             {"profile", fmt::format("{:.2f} m from the eye's level; slopes {:.3f} east, {:.3f} north",
                                     signal.height_m, signal.slope.x, signal.slope.y)},
             {"reflectivity",
              fmt::format("{:.3f}, times {:.2f} for direction", signals.reflectivity, signals.directional)},
             {"shadow", fmt::format("{:.0f}% blanked", 100.0f * (1.0f - signals.unblanked))},
             {"texture", fmt::format("{:+.3f}", signals.texture)},
             {"projection", fmt::format("range {:.2f} m, at {:.2f} deg", range_m,
                                        glm::degrees(std::atan2(signal.height_m, range_m)))}});
    }

    const DrawList& list_;
    glm::dmat3 axes_ = pixel_axes(list_.view);
    VisibleRegion region_ = VisibleRegion::of(list_);
    DataBank bank_{list_.world->terrain().without(list_.world->plan().listed_craters),
                   list_.ground.grid.finest_texel_m};
    ShadowController shadows_{list_};
    TextureGenerator texture_;
    Image<std::uint8_t> under_vehicle_ = vehicle_shadow(list_);
    std::vector<Sweep> sweeps_ = lay_out_sweeps(list_.view);
};

}  // namespace

std::unique_ptr<Machine> load_machine(const DrawList& list) { return std::make_unique<ProfileMachine>(list); }

}  // namespace eyepoint::profile

#include <map>

#include "reference/machine.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

const std::string level_woods =
    "[woods]\ncover = 1\n[[clearing]]\neast_m = 0\nnorth_m = -200\nradius_m = 90\n";

void stand_in(Studio& studio, Place place, double above_m, const Attitude& look = {0.0, -15.0, 0.0}) {
    studio.scene.vehicle.reset();
    studio.aim({place, studio.scene.world->terrain().height_m(place) + above_m}, look);
}

DrawList without_plants(DrawList list) {
    list.plants = {};
    return list;
}

// Where the pixel's ray meets level ground at a height of 0.
Place level_ground_at(const Studio& studio, int x, int y) {
    const dvec3 ray = studio.ray(x, y);
    return Place{studio.view.eye.position_m - ray * (studio.view.eye.position_m.z / ray.z)};
}

TEST_CASE("grass shows on the meadow in both back ends, and not on paving", "[render]") {
    Studio studio{
        scene_of("[[apron]]\neast_m = -50\nnorth_m = 0\nsize_m = [100, 200]\ncolor = [0.2, 0.5, 0.1]\n")};
    stand_in(studio, Place{0.0}, 1.5);
    const DrawList list = studio.list();
    std::vector<Image<Rgba8>> pictures;
    for (const Capabilities capabilities :
         {Capabilities{}, Capabilities{.software = true, .wide_vectors = true}}) {
        Renderer renderer{capabilities};
        renderer.draw(without_plants(list));
        const Image<Rgba8> bare = renderer.read_colour();
        renderer.draw(list);
        const Image<Rgba8>& grown = pictures.emplace_back(renderer.read_colour());
        require_no_gl_error();
        dvec2 on_meadow{0.0};
        int on_paving = 0;
        for_each_pixel(bare.size(), [&](int x, int y) {
            const Place place = level_ground_at(studio, x, y);
            if (studio.ray(x, y).z > -0.1) return;
            if (place.x < -0.6) on_paving += grown(x, y) != bare(x, y) ? 1 : 0;
            if (place.x > 0.6) on_meadow += dvec2{1.0, grown(x, y) != bare(x, y)};
        });
        CHECK(on_paving == 0);
        CHECK(on_meadow[1] > 0.2 * on_meadow[0]);
    }
    CHECK(share_changed(pictures[0], pictures[1], 8) < 0.02);  // as they are held to with no plants
}

TEST_CASE("nothing grows on the Moon or on steep rock, or shows from 12 m at medium", "[render]") {
    const auto grows = [](Scene scene, double above_m) {
        scene.vehicle.reset();
        const View view{.eye = {{0.0, 0.0, above_m}, to_rotation({0.0, -15.0, 0.0})}, .size_px = {160, 90}};
        return !FrontEnd{scene.world, Pacing::exact}
                    .build({.sun = scene.sun}, view, scene.settings)
                    .plants.empty();
    };
    const auto inclined = [](double slope) {
        Scene scene = scene_of("");
        scene.world = std::make_shared<const World>(
            WorldPlan{.body = Body::earth, .terrain = {0.0, {std::make_shared<Incline>(dvec2{0.0, slope})}}});
        return scene;
    };
    CHECK(grows(inclined(0.2), 2.0));
    CHECK_FALSE(grows(inclined(1.4), 2.0));
    CHECK(grows(scene_of(""), 8.0));
    CHECK_FALSE(grows(scene_of(""), 12.0));
    CHECK_FALSE(grows(scene_of("[world]\nbody = 'moon'\n"), 2.0));
}

TEST_CASE("undergrowth and fallen wood keep to the woods, and each switch takes its own away", "[render]") {
    Studio studio{scene_of(level_woods)};
    stand_in(studio, {0.0, -200.0}, 1.7);
    const PlantList open = studio.list().plants;
    stand_in(studio, {0.0, 100.0}, 1.7);
    const DrawList list = studio.list();
    for (const PlantKind kind : {PlantKind::fern, PlantKind::branch, PlantKind::litter}) {
        CHECK(open.of(kind).empty());
        CHECK_FALSE(list.plants.of(kind).empty());
    }
    CHECK(open.of(PlantKind::tuft).size() > 3 * list.plants.of(PlantKind::tuft).size());
    CHECK(std::ranges::count(reference_pipelines()[0].load(list)->left_out(), "grass and undergrowth") == 1);

    const Image<Rgba8> grown = studio.picture(list);
    studio.set("undergrowth", "off");
    CHECK(share_changed(studio.picture(), grown, 4) > 0.02);
    CHECK_FALSE(studio.list().plants.empty());
    studio.set("grass", "off");
    CHECK(studio.list().plants.empty());
}

TEST_CASE("grass is still in a calm and moves in wind, and one instant always gives the same bytes",
          "[render]") {
    const auto at = [](Studio& studio, double time_s) {
        studio.time_s = time_s;
        return studio.picture();
    };
    Image<Rgba8> first;
    {
        Studio studio{scene_of("")};
        stand_in(studio, Place{0.0}, 1.5);
        studio.scene.wind = {};
        CHECK(at(studio, 0.0) == at(studio, 0.4));
        studio.scene.wind = {.speed_m_s = 6.0};
        first = at(studio, 0.4);
        CHECK(share_changed(at(studio, 0.0), first, 4) > 0.05);
    }
    Studio other{scene_of("")};
    other.scene.wind = {.speed_m_s = 6.0};
    stand_in(other, {9.0, 4.0}, 3.0);
    static_cast<void>(other.list());  // so that it holds other pages
    stand_in(other, Place{0.0}, 1.5);
    CHECK(at(other, 0.4) == first);
}

// How far to the right a lone tuft is drawn, in pixels, for standing as the list says and not upright.
double shift_of_tuft_px(Studio& studio, const DrawList& list, vec2 near_m) {
    DrawList lone = without_plants(list);
    const Image<Rgba8> bare = studio.picture(lone);
    std::vector<DrawnPlant>& tufts = lone.plants.kinds.at(static_cast<std::size_t>(PlantKind::tuft));
    tufts = {std::ranges::min(list.plants.of(PlantKind::tuft), {}, [&](const DrawnPlant& tuft) {
        return glm::distance(vec2{tuft.root_m}, near_m);
    })};
    const auto middle_px = [&] {
        const Image<Rgba8> picture = studio.picture(lone);
        dvec2 sums{0.0};
        for_each_pixel(bare.size(), [&](int x, int y) {
            sums += picture(x, y) != bare(x, y) ? dvec2{x, 1.0} : dvec2{0.0};
        });
        return sums[0] / sums[1];
    };
    const double bent_px = middle_px();
    tufts[0].lean = vec2{0.0f};
    tufts[0].flutter = 0.0f;
    return bent_px - middle_px();
}

TEST_CASE("grass leans downwind, and away from under a rotor", "[render]") {
    Studio studio{scene_of("")};
    stand_in(studio, Place{0.0}, 1.5);
    for (const auto& [from_deg, rightward] : {std::pair{270.0, 1.0}, {90.0, -1.0}}) {
        studio.scene.wind = {.speed_m_s = 12.0, .from_deg = from_deg};
        CHECK(rightward * shift_of_tuft_px(studio, studio.list(), {0.0f, 4.0f}) > 1.0);
    }

    studio.scene.wind = {};
    const RotorDisc rotor{.radius_m = 2.0, .downwash_m_s = 12.0};
    studio.vehicles = {{.node = shared(Node{}), .pose = {{0.0, 4.0, 2.0}}, .rotor = rotor}};
    const DrawList list = studio.list();
    CHECK(shift_of_tuft_px(studio, list, {2.0f, 4.0f}) > 1.0);
    CHECK(shift_of_tuft_px(studio, list, {-2.0f, 4.0f}) < -1.0);
    for (const DrawnPlant& tuft : list.plants.of(PlantKind::tuft))
        if (glm::distance(vec2{tuft.root_m}, {0.0f, 4.0f}) > 3.0 * rotor.radius_m)
            REQUIRE(tuft.lean == vec2{0.0f});
}

TEST_CASE("grass takes the shadow of the ground that it stands on", "[render]") {
    // With the sun 45 degrees up in the west, the ball shades an ellipse of 4.2 by 3 m about (0, 6).
    Studio studio{
        scene_of("[sun]\nazimuth_deg = 270\nelevation_deg = 45\n"
                 "[[quadric]]\ncenter_m = [-12, 6, 12]\nradii_m = [3, 3, 3]\n")};
    stand_in(studio, Place{0.0}, 2.0, {0.0, -18.0, 0.0});
    const auto green_in_shadow = [&](const DrawList& list) {
        const Image<Rgba8> picture = studio.picture(list);
        dvec2 sums{0.0};
        for_each_pixel(picture.size(), [&](int x, int y) {
            if (glm::distance(level_ground_at(studio, x, y), {0.0, 6.5}) < 1.5)
                sums += dvec2{picture(x, y).g, 1.0};
        });
        return sums[0] / sums[1];
    };
    const DrawList shaded = studio.list();
    studio.set("object_shadows", "off");
    const DrawList sunlit = studio.list();
    const double ground_ratio =
        green_in_shadow(without_plants(shaded)) / green_in_shadow(without_plants(sunlit));
    REQUIRE(ground_ratio < 0.7);
    CHECK_THAT(green_in_shadow(shaded) / green_in_shadow(sunlit), WithinAbs(ground_ratio, 0.05));
}

TEST_CASE("as the eye walks or climbs, no plant appears or changes its size at once", "[render]") {
    const Scene scene = scene_of(level_woods);
    FrontEnd front_end{scene.world, Pacing::exact};
    const auto [start_m, step_m] = GENERATE(std::pair{dvec3{0.0, -121.0, 1.7}, dvec3{0.0, 0.1, 0.0}},
                                            std::pair{dvec3{0.0, -121.0, 8.2}, dvec3{0.0, 0.0, 0.1}});
    // A plant is known by its turn, which is random.
    std::map<std::pair<std::size_t, float>, float> before;
    float largest_change = 0.0f;
    for (int step = 0; step < 40; ++step) {
        const View view{.eye = {start_m + step_m * double(step), to_rotation({0.0, -20.0, 0.0})},
                        .size_px = {64, 36}};
        const PlantList plants = front_end.build({.sun = scene.sun}, view, scene.settings).plants;
        decltype(before) now;
        for (std::size_t kind = 0; kind < plants.kinds.size(); ++kind)
            for (const DrawnPlant& plant : plants.kinds.at(kind)) {
                const float size = now[{kind, plant.turn_rad}] = plant.size * plant.girth;
                if (step > 0 && Frustum{view}.touches_box(plant.root_m, dvec3{0.01}))
                    largest_change =
                        std::max(largest_change, std::abs(size - before[{kind, plant.turn_rad}]));
            }
        for (const auto& [key, size] : before)
            if (step_m.z > 0.0 && plants.empty()) largest_change = std::max(largest_change, size);
        before = std::move(now);
    }
    CHECK(largest_change > 0.0f);
    CHECK(largest_change < 0.35f);  // of a whole plant's 1, in a step of 10 cm
}

TEST_CASE("high and ultra have more plants, and farther", "[render]") {
    Studio studio{scene_of("")};
    stand_in(studio, Place{0.0}, 1.5);
    studio.view.size_px = {160, 90};
    std::size_t tufts = 0;
    float farthest_m = 0.0f;
    for (const char* quality : {"medium", "high", "ultra"}) {
        studio.set("quality", quality);
        const PlantList plants = studio.list().plants;
        const std::vector<DrawnPlant>& now = plants.of(PlantKind::tuft);
        REQUIRE(now.size() > std::exchange(tufts, now.size()));
        const float reach_m = glm::length(now.front().root_m);
        CHECK(reach_m > 1.2f * std::exchange(farthest_m, reach_m));
    }
    const DrawList list = studio.list();
    DrawList no_blades = list;
    no_blades.plants.kinds.at(static_cast<std::size_t>(PlantKind::blades)).clear();
    CHECK(share_changed(studio.picture(list), studio.picture(no_blades), 4) > 0.2);
}

TEST_CASE("depth and labels show the ground beneath plants, unless plants_in_depth is on", "[render]") {
    Studio studio{scene_of("")};
    stand_in(studio, Place{0.0}, 1.5, {0.0, -35.0, 0.0});
    const auto heights_m = [&] {
        const Survey survey = studio.survey();
        std::vector<double> found;
        for_each_pixel(studio.view.size_px, [&](int x, int y) {
            found.push_back(1.5 + studio.ray(x, y).z * survey.depth_m(x, y));
        });
        CHECK(
            std::ranges::all_of(survey.labels.values(), [](Label label) { return label == Label::terrain; }));
        return std::ranges::minmax(found);
    };
    CHECK(heights_m().max < 0.005);
    studio.set("plants_in_depth", "on");
    const auto [lowest_m, highest_m] = heights_m();
    CHECK(lowest_m > -0.005);
    CHECK(highest_m > 0.15);
    CHECK(highest_m < 0.7);
}

}  // namespace
}  // namespace eyepoint::test

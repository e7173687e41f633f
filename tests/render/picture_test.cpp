#include <set>

#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

void stand_behind_vehicle(Studio& studio, double behind_m) {
    const Place place = -toward(studio.scene.vehicle->heading_deg) * behind_m;
    studio.aim({place, studio.scene.world->terrain().height_m(place) + 0.3 * behind_m},
               {studio.scene.vehicle->heading_deg, -3.0, 0.0});
}

TEST_CASE("every switch that draws changes the picture, and changes it back", "[render]") {
    Studio studio{load_scene("forest")};
    studio.scene.sun.elevation_deg = 12.0;
    studio.view.size_px = {960, 540};
    stand_behind_vehicle(studio, 20.0);
    studio.view.eye.rotation = to_rotation({-20.0}) * studio.view.eye.rotation;  // toward the nearest trees
    const Image<Rgba8> all_on = studio.picture();
    for (const Feature& feature : feature_table) {
        if (!feature.is_switch() || feature.group == "Speed" || feature.group == "Moon" ||
            feature.group == "Night" || feature.group == "Sky" || feature.group == "Assists" ||
            feature.group == "Cockpit" || feature.group == "Effects" ||
            feature.name == "material_maps")  // the forest has no such maps; see materials_test.cpp
            continue;
        // This eye is too far from the woods, and depth is not looked at; see plants_test.cpp.
        if (feature.name == "undergrowth" || feature.name == "plants_in_depth") continue;
        // Nothing here moves, shines, is steep or is under trees; see shadows_test.cpp and
        // ground_look_test.cpp.
        if (std::ranges::count(
                std::array<std::string_view, 5>{"moving_shadows", "lamp_shadows", "cascaded_shadows",
                                                "steep_rock", "adaptation"},
                feature.name) > 0)
            continue;
        if (feature.name == "water_surface") continue;  // none is in view; see places_commands_test.cpp
        if (feature.name == "dither") continue;         // it is under one level; see night_test.cpp
        CAPTURE(feature.name);
        studio.set(feature.name, "off");
        CHECK(share_changed(studio.picture(), all_on, 2) > 1e-4);
        studio.set(feature.name, "on");
    }
    CHECK(share_changed(studio.picture(), all_on) == 0.0);
}

TEST_CASE("the picture is the same for any number of processors, and without culling", "[render]") {
    Studio studio{load_scene(GENERATE("forest", "moon", "million", "gardner"))};
    if (studio.scene.opening_view)
        studio.view.eye = *studio.scene.opening_view;
    else
        stand_behind_vehicle(studio, 12.0);
    studio.set("overload_budget", GENERATE("0", "150"));
    const Image<Rgba8> usual = studio.picture();
    for (const char* count : {"1", "5"}) {
        studio.set("object_processors", count);
        CHECK(share_changed(studio.picture(), usual) == 0.0);
    }
    const std::size_t culled = studio.list().objects.size();
    studio.set("culling", "off");
    CHECK(studio.list().objects.size() > (studio.scene.opening_view ? 1 : 2) * culled);
    CHECK(share_changed(studio.picture(), usual) == 0.0);
}

TEST_CASE("dropping hidden trees drops a third or more, and barely shows", "[render]") {
    Studio studio{load_scene("forest")};
    studio.view.size_px = {1280, 720};
    studio.aim({0.0, 0.0, studio.scene.world->terrain().height_m(Place{0.0}) + GENERATE(3.0, 25.0)},
               {20.0, -5.0, 15.0});
    const Image<Rgba8> fewer = studio.picture();
    const std::size_t drawn = studio.list().objects.trees.size();
    studio.set("tree_occlusion", "off");
    CHECK(2 * studio.list().objects.trees.size() > 3 * drawn);
    CHECK(share_changed(studio.picture(), fewer, 24) < 0.002);
}

TEST_CASE("each kind of thing takes its label", "[render]") {
    using Kinds = std::pair<const char*, std::vector<Label>>;
    const auto [name, kinds] =
        GENERATE(Kinds{"forest", {Label::sky, Label::terrain, Label::tree, Label::cloud, Label::vehicle}},
                 Kinds{"moon", {Label::sky, Label::terrain, Label::rock, Label::vehicle, Label::structure}});
    Studio studio{load_scene(name)};
    stand_behind_vehicle(studio, 12.0);
    const Image<Label> labels = studio.survey().labels;
    std::vector<Label> found(labels.values().begin(), labels.values().end());
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    CHECK(found == kinds);
}

// The ground that a switch darkens, seen from straight above: its area, and how far east and west it reaches.
struct Shadow {
    double area_m2 = 0.0;
    dvec2 east_m{infinity, -infinity};
};

Shadow shadow_of(Studio& studio, std::string_view feature, double height_m) {
    studio.view.size_px = {400, 400};
    studio.aim({0.0, 0.0, height_m}, {0.0, -90.0, 0.0});
    const Image<Rgba8> with = studio.picture();
    const Survey survey = studio.survey();
    studio.set(feature, "off");
    const Image<Rgba8> without = studio.picture();
    Shadow shadow;
    for_each_pixel(with.size(), [&](int x, int y) {
        if (survey.labels(x, y) != Label::terrain || with(x, y).g > 0.72 * without(x, y).g) return;
        const double east_m = studio.ray(x, y).x * survey.depth_m(x, y);
        shadow.area_m2 += square(survey.depth_m(x, y) / studio.view.focal_px());
        shadow.east_m = {std::min(shadow.east_m[0], east_m), std::max(shadow.east_m[1], east_m)};
    });
    return shadow;
}

const std::string moon_with_sun_in_east =
    "[world]\nbody = 'moon'\n[sun]\nazimuth_deg = 90\nelevation_deg = 20\n";
const double sun_slope = std::tan(glm::radians(20.0));

TEST_CASE("a sphere's shadow is the ellipse that geometry gives", "[render]") {
    Studio studio{
        scene_of(moon_with_sun_in_east + "[[quadric]]\ncenter_m = [20, 0, 8]\nradii_m = [3, 3, 3]\n")};
    const Shadow shadow = shadow_of(studio, "object_shadows", 30.0);
    CHECK_THAT(shadow.area_m2, WithinRel(pi * 9.0 / std::sin(glm::radians(20.0)), 0.05));
    CHECK_THAT(0.5 * (shadow.east_m[0] + shadow.east_m[1]), WithinAbs(20.0 - 8.0 / sun_slope, 0.2));
}

TEST_CASE("a crater's shadow is drawn where the ray over its edge lands", "[render]") {
    Studio studio{scene_of(moon_with_sun_in_east +
                           "[[crater]]\neast_m = 0\nnorth_m = 0\nradius_m = 20\ndepth_m = 8\n")};
    CHECK_THAT(shadow_of(studio, "terrain_shadows", 35.0).east_m[0],
               WithinAbs(400.0 * sun_slope / 8.0 - 20.0, 1.0));
}

TEST_CASE("a narrow view from far above shows the same shadow", "[render]") {
    Studio studio{scene_of(moon_with_sun_in_east +
                           "[[crater]]\neast_m = 0\nnorth_m = 0\nradius_m = 20\ndepth_m = 8\n")};
    studio.view.fov_deg = 0.3;
    CHECK_THAT(shadow_of(studio, "terrain_shadows", 10'000.0).east_m[0],
               WithinAbs(400.0 * sun_slope / 8.0 - 20.0, 1.0));
}

TEST_CASE("a vehicle in a structure's shadow is dark", "[render]") {
    const auto sunlit = [](const std::string& centre) {
        return Studio{scene_of(moon_with_sun_in_east +
                               "[vehicle]\n[[quadric]]\nradii_m = [5, 5, 5]\ncenter_m = " + centre)}
            .list()
            .vehicle[0]
            .sunlit;
    };
    CHECK(sunlit("[20, 0, 8]") == 0.0f);
    CHECK(sunlit("[-20, 0, 8]") == 1.0f);
}

TEST_CASE("trees in rows do not hide the trees behind the gaps", "[render]") {
    std::string text;
    for (int tree = 0; tree < 8000; ++tree)
        text +=
            fmt::format("[[tree]]\neast_m = {}\nnorth_m = {}\n", tree % 40 * 6 - 120, tree / 40 * 6 + 100);
    Studio studio{scene_of(text)};
    studio.view = {.fov_deg = 50.0, .size_px = {640, 360}};
    studio.aim({0.0, 0.0, 60.0}, {0.0, -12.0, 0.0});
    const Image<Rgba8> fewer = studio.picture();
    studio.set("tree_occlusion", "off");
    CHECK(share_changed(studio.picture(), fewer, 24) < 0.002);
}

TEST_CASE("the rover's shadow reaches as far as its antenna is high", "[render]") {
    Studio studio{scene_of(moon_with_sun_in_east + "[vehicle]\neast_m = 2\n")};
    const Shadow shadow = shadow_of(studio, "vehicle_shadow", 8.0);
    CHECK(shadow.area_m2 > 4.0);
    CHECK_THAT(shadow.east_m[0], WithinAbs(2.42 - 2.2 / sun_slope, 0.6));
}

TEST_CASE("rocks and trees cast shadows away from the sun", "[render]") {
    SECTION("rocks") {
        Studio studio{
            scene_of(moon_with_sun_in_east + "[rocks]\nper_m2 = 0.01\nsmallest_m = 1\nlargest_m = 2\n")};
        const double area_m2 = shadow_of(studio, "object_shadows", 40.0).area_m2;
        std::set<const Solid*> seen;  // one that is changing level is listed twice
        for (const DrawList list = studio.list(); const DrawnSolid& rock : list.objects.solids)
            seen.insert(rock.solid);
        const auto rocks = static_cast<double>(seen.size());
        // Each is about 1.3 m wide, and half as high.
        CHECK_THAT(area_m2 / rocks, WithinRel(pi / 4.0 * 1.3 * 0.65 / sun_slope, 0.5));
    }
    SECTION("a tree") {
        Studio studio{
            scene_of("[sun]\nazimuth_deg = 90\nelevation_deg = 30\n[[tree]]\neast_m = 10\nnorth_m = "
                     "0\nheight_m = 15\n")};
        CHECK_THAT(shadow_of(studio, "object_shadows", 40.0).east_m[0],
                   WithinAbs(10.0 - 15.0 * std::sqrt(3.0), 2.0));
    }
}

}  // namespace
}  // namespace eyepoint::test

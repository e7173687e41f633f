#include "scene/frame/shadow_atlas.h"
#include "tests/render/box_vehicles.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

struct ShadowTally {
    std::map<Label, int> shaded;  // pixels that geometry puts well within a shadow
    std::vector<int> by_box;
    int wrongly_lit = 0;
    int wrongly_dark = 0;
};

// Sends a ray to the sun from each pixel of a surface that faces up, and passes over those near a shadow's
// edge.
ShadowTally tally_shadows(Studio& studio, std::span<const AlignedBox> boxes, double margin_m) {
    const Survey survey = studio.survey();
    const Image<Rgba8> with = studio.picture();
    studio.set("vehicle_shadow", "off");
    const Image<Rgba8> without = studio.picture();
    const double azimuth = glm::radians(studio.scene.sun.azimuth_deg);
    const double elevation = glm::radians(studio.scene.sun.elevation_deg);
    const dvec3 sunward{std::sin(azimuth) * std::cos(elevation), std::cos(azimuth) * std::cos(elevation),
                        std::sin(elevation)};
    ShadowTally tally{.by_box = std::vector<int>(boxes.size())};
    for_each_pixel(with.size(), [&](int x, int y) {
        const dvec3 point_m = studio.view.eye.position_m + studio.ray(x, y) * double{survey.depth_m(x, y)};
        bool within = false;
        bool near = false;
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            if (boxes[i].holds(point_m, 0.01)) {
                if (boxes[i].holds(point_m + 0.02 * up_axis, 0.01)) return;  // on a side
                continue;
            }
            near = near || boxes[i].meets(point_m, sunward, margin_m);
            if (!boxes[i].meets(point_m, sunward, -margin_m)) continue;
            within = true;
            ++tally.by_box[i];
        }
        if (within) ++tally.shaded[survey.labels(x, y)];
        if (within && with(x, y).g > 0.9 * without(x, y).g) ++tally.wrongly_lit;
        if (!near && std::abs(with(x, y).g - without(x, y).g) > 1) ++tally.wrongly_dark;
    });
    return tally;
}

TEST_CASE("vehicles shade the ground, themselves and each other where geometry says", "[render]") {
    Studio studio{scene_of(GENERATE("", "[world]\nbody = 'moon'\n"))};
    look_down(studio, 24.0);
    // The sun is to the east-south-east. Each upper box shades the lower one that follows it.
    const std::array<AlignedBox, 7> boxes{{{{4.0, 8.0, 4.0}, {2.0, 2.0, 1.0}},
                                           {{0.0, 10.0, 0.5}, {4.0, 4.0, 1.0}},
                                           {{4.0, -8.0, 4.0}, {2.0, 2.0, 1.0}},
                                           {{0.0, -6.0, 0.5}, {4.0, 4.0, 1.0}},
                                           {{-5.0, 0.0, 4.0}, {2.0, 2.0, 1.0}},
                                           {{-9.0, 2.0, 0.5}, {4.0, 4.0, 1.0}},
                                           {{22.0, -4.0, 10.0}, {2.0, 2.0, 2.0}}}};  // out of view
    studio.vehicles = {vehicle_of({boxes[0]}), vehicle_of({boxes[1]}),           vehicle_of({boxes[2]}),
                       vehicle_of({boxes[3]}), vehicle_of({boxes[4], boxes[5]}), vehicle_of({boxes[6]})};
    if (GENERATE(false, true)) std::swap(studio.vehicles[0], studio.vehicles[1]);  // the first is now shaded
    ShadowTally tally = tally_shadows(studio, boxes, 0.2);                         // two pixels
    CHECK(tally.wrongly_lit == 0);
    CHECK(tally.wrongly_dark == 0);
    CHECK(tally.shaded[Label::vehicle] > 300);
    for (const int pixels : tally.by_box) CHECK(pixels > 50);
}

TEST_CASE("a second vehicle shades faces, quadrics and structures", "[render]") {
    Studio studio{
        scene_of(GENERATE("[[face]]\ncenter_m = [0, 0, 0.1]\nsize_m = [9, 9]\npitch_deg = -90\nmap = "
                          "'rock'\nlabel = 'structure'\n",
                          "[[quadric]]\nshape = 'ellipsoid'\ncenter_m = [0, 0, 0.2]\nradii_m = [5, 5, "
                          "0.2]\nlabel = 'structure'\n"))};
    look_down(studio, 24.0);
    const std::array<AlignedBox, 2> boxes{{{{8.0, 9.0, 1.0}, dvec3{2.0}}, {{5.0, -3.0, 5.0}, dvec3{2.0}}}};
    studio.vehicles = {vehicle_of({boxes[0]}), vehicle_of({boxes[1]})};
    ShadowTally tally = tally_shadows(studio, boxes, 0.2);
    CHECK(tally.wrongly_lit == 0);
    CHECK(tally.wrongly_dark == 0);
    CHECK(tally.shaded[Label::structure] > 300);
}

TEST_CASE("each of a hundred vehicles is drawn, labelled and has its shadow", "[render]") {
    Studio studio{scene_of("")};
    look_down(studio, 50.0);
    std::vector<AlignedBox> boxes;
    for_each_pixel(ivec2{10}, [&](int x, int y) {
        boxes.push_back({{6.0 * x - 26.0, 6.0 * y - 27.0, 2.0}, dvec3{2.0}});
        studio.vehicles.push_back(vehicle_of({boxes.back()}));
    });
    const Survey survey = studio.survey();
    for (const AlignedBox& box : boxes) {
        const ivec2 top{150.0 + dvec2{box.centre_m.x, -box.centre_m.y} * studio.view.focal_px() / 47.0};
        REQUIRE(survey.labels(top.x, top.y) == Label::vehicle);
        REQUIRE_THAT(survey.depth_m(top.x, top.y), WithinAbs(47.0, 0.01));
    }
    const ShadowTally tally =
        tally_shadows(studio, boxes, 0.3);  // a pixel, and two of the least tile's texels
    CHECK(tally.wrongly_lit == 0);
    CHECK(tally.wrongly_dark == 0);
    CHECK(std::ranges::min(tally.by_box) > 5);
}

TEST_CASE("a vehicle is culled only when neither it nor its shadow is in view", "[render]") {
    Studio studio{scene_of("")};
    look_down(studio, 24.0);
    for (const dvec3 at_m :
         {dvec3{0.0, 0.0, 1.0}, {22.0, -4.0, 10.0}, {-40.0, 0.0, 10.0}, {60.0, -30.0, 1.0}}) {
        studio.vehicles.push_back(vehicle_of({{at_m, dvec3{2.0}}}));
        studio.vehicles.back().entity = static_cast<std::uint32_t>(studio.vehicles.size());
    }
    const DrawList list = studio.list();
    REQUIRE(list.other_vehicles.size() == 1);
    CHECK(list.other_vehicles[0].entity == 2);
    CHECK_FALSE(list.parts_of(list.other_vehicles[0])[0].in_view);
    const Image<Rgba8> culled = studio.picture(list);
    studio.set("culling", "off");
    CHECK(studio.list().other_vehicles.size() == 3);
    CHECK(share_changed(studio.picture(), culled) == 0.0);
}

TEST_CASE("the tiles of a crowd's shadows lie apart within the atlas, and the largest are kept", "[render]") {
    DrawList list;
    const int count = GENERATE(1, 9, 64, 400);
    for (int i = 0; i < count; ++i)
        list.other_vehicles.push_back(
            {.bound = {dvec3{0.0}, 3.0}, .shadow_in_view = true, .pixel_m = 1e-3 * (count - i)});
    const ShadowAtlas atlas = ShadowAtlas::of(list, 1.0f);
    REQUIRE(std::ssize(atlas.tiles) == std::min(count, 255));
    CHECK(atlas.tiles.front().vehicle == &list.other_vehicles.back());
    Image<std::uint8_t> taken{atlas.size};
    int overlaps = 0;
    for (const ShadowTile& tile : atlas.tiles) {
        REQUIRE(glm::all(glm::lessThanEqual(tile.corner + tile.texels, atlas.size)));
        for_each_pixel(ivec2{tile.texels},
                       [&](int x, int y) { overlaps += taken(tile.corner.x + x, tile.corner.y + y)++; });
    }
    CHECK(overlaps == 0);
}

TEST_CASE("vehicles' translucent parts are blended from far to near, in whatever order they are given",
          "[render]") {
    Studio studio{scene_of("")};
    look_down(studio, 24.0);
    studio.vehicles = {vehicle_of({{{0.0, 0.0, 9.0}, {4.0, 4.0, 0.1}}}, 0.8f, {0.6f, 0.0f, 0.0f}),
                       vehicle_of({{{0.0, 0.0, 5.0}, {4.0, 4.0, 0.1}}}, 0.8f, {0.0f, 0.0f, 0.6f})};
    const Image<Rgba8> picture = studio.picture();
    CHECK(picture(150, 150).r > 2 * picture(150, 150).b);  // 0.8 of the nearer, and 0.16 of the farther
    std::swap(studio.vehicles[0], studio.vehicles[1]);
    CHECK(share_changed(studio.picture(), picture, 1) == 0.0);
}

TEST_CASE("a helicopter looks the same whether it is the first vehicle or not", "[render]") {
    Studio studio{scene_of("[vehicle]\nabove_ground_m = 4\n")};
    const Figure helicopter =
        make_vehicle(*studio.scene.world, *studio.scene.vehicle)->figure(SeenFrom::outside);
    look_down(studio, 30.0);
    const Figure far_off = vehicle_of({{{500.0, 0.0, 1.0}, dvec3{2.0}}});
    studio.vehicles = {helicopter, far_off};
    const Image<Rgba8> as_first = studio.picture();
    studio.vehicles = {far_off, helicopter};
    DrawList list = studio.list();
    const Image<Rgba8> as_second = studio.picture(list);
    CHECK(share_changed(as_second, as_first, 2) < 0.015);  // the edges of a coarser shadow map

    list.other_downwashes.clear();
    const Image<Rgba8> calm = studio.picture(list);
    CHECK(share_changed(calm, as_second, 2) > 0.05);
    list.other_vehicles.at(0).rotor = {};
    const double shaded_m2 =
        share_changed(studio.picture(list), calm, 2) * square(300.0 * 30.0 / studio.view.focal_px());
    CHECK_THAT(shaded_m2, WithinRel(pi * square(5.486), 0.25));  // less what the airframe shades and hides
}

TEST_CASE("clustering keeps a ball closed and within a cube of its surface", "[render]") {
    std::vector<vec2> profile_m;
    for (int ring = 0; ring <= 40; ++ring)
        profile_m.emplace_back(-std::cos(pi * ring / 40), std::sin(pi * ring / 40));
    Mesh ball;
    ball.add_lathe(vec3{0.0f}, vec3{up_axis}, profile_m, 80, {});
    constexpr float cube_m = 0.25f;
    const Mesh simpler = clustered_mesh(ball, cube_m);
    // A surface passes through about 1.5 cubes for each face's area of it, with two triangles to a vertex.
    CHECK(simpler.indices.size() / 3 < static_cast<std::size_t>(2 * 2 * 4.0 * pi / square(cube_m)));
    double volume_m3 = 0.0;
    for (std::size_t i = 0; i < simpler.indices.size(); i += 3) {
        const auto corner_m = [&](std::size_t k) {
            return simpler.vertices[simpler.indices[i + k]].position_m;
        };
        REQUIRE_THAT(glm::length(corner_m(0)), WithinAbs(1.0, cube_m));
        volume_m3 += glm::dot(corner_m(0), glm::cross(corner_m(1), corner_m(2))) / 6.0;
    }
    CHECK_THAT(std::abs(volume_m3), WithinRel(4.0 / 3.0 * pi, 0.1));  // chords cut a little off
}

TEST_CASE("a distant vehicle is still drawn, with under half of its triangles", "[render]") {
    Studio studio{scene_of("[vehicle]\n")};
    studio.scene.vehicle->kind = GENERATE(VehicleKind::helicopter, VehicleKind::rover);
    const Figure vehicle =
        make_vehicle(*studio.scene.world, *studio.scene.vehicle)->figure(SeenFrom::outside);
    look_down(studio, 25.0 * vehicle.node->bound.radius_m);  // some 17 pixels across
    studio.vehicles = {vehicle, vehicle};
    studio.vehicles[0].pose.position_m.x += 5000.0;
    const DrawList list = studio.list();
    const auto indices_in = [](std::span<const DrawnSolid> parts) {
        std::size_t indices = 0;
        for (const DrawnSolid& part : parts) indices += part.mesh().indices.size();
        return indices;
    };
    CHECK(2 * indices_in(list.parts_of(list.other_vehicles.at(0))) < indices_in(list.first_vehicle_parts()));
    CHECK(studio.survey().labels(150, 150) == Label::vehicle);
}

TEST_CASE("the four nearest lamps each light the ground as one alone would", "[render]") {
    Studio studio{scene_of(GENERATE("", "[world]\nbody = 'moon'\n"))};
    look_down(studio, 30.0);
    studio.scene.sun.elevation_deg = -20.0;
    // Each shines straight down from 3 m, so their pools lie apart. The last is the farthest from the eye.
    const std::array<dvec3, 5> pools_m{
        {{-8.0, -8.0, 0.0}, {8.0, -8.0, 0.0}, {-8.0, 8.0, 0.0}, {8.0, 8.0, 0.0}, {17.0, 0.0, 0.0}}};
    std::vector<Figure> lit;
    for (const dvec3& pool_m : pools_m) {
        lit.push_back(vehicle_of({{pool_m + dvec3{0.0, 3.0, 0.5}, dvec3{1.0}}}));
        lit.back().lamp = Pose{{0.0, -3.0, 2.5}, to_rotation({0.0, -90.0, 0.0})};
    }
    const Image<Rgba8> dark = studio.picture();
    studio.vehicles = lit;
    studio.vehicles.insert(studio.vehicles.begin(), vehicle_of({{{0.0, 0.0, 0.5}, dvec3{1.0}}}));
    const Image<Rgba8> all = studio.picture();
    const auto green = [&](const Image<Rgba8>& picture, std::size_t pool) {
        return int{pixel_over(picture, studio.view, pools_m[pool]).g};
    };
    for (std::size_t i = 0; i < 4; ++i) {
        studio.vehicles = {lit[i]};
        CHECK(green(all, i) > green(dark, i) + 30);
        CHECK(std::abs(green(all, i) - green(studio.picture(), i)) <= 1);
    }
    CHECK(green(all, 4) == green(dark, 4));
}

}  // namespace
}  // namespace eyepoint::test

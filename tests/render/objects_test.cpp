#include <numeric>

#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

const std::string sun_in_east = "[sun]\nazimuth_deg = 90\nelevation_deg = 45\n";
const std::string hut = "[[group]]\nname = 'hut'\nsolid = [{center_m = [0, 0, 2], size_m = [4, 6, 4]}]\n";

double mean_difference(const Image<Rgba8>& a, const Image<Rgba8>& b) {
    double sum = 0.0;
    for_each_pixel(a.size(), [&](int x, int y) {
        sum += std::abs(a(x, y).g - b(x, y).g) + std::abs(a(x, y).r - b(x, y).r);
    });
    return 0.5 * sum / static_cast<double>(a.values().size());
}

TEST_CASE("nested instances draw and shade as the same things listed where they end up", "[render]") {
    const auto picture = [](const std::string& objects) {
        Studio studio{scene_of(sun_in_east + objects)};
        studio.aim({0.0, -20.0, 25.0}, {0.0, -35.0});
        return studio.picture();
    };
    // A quarter turn to the right takes north to east, and the outer instance doubles all.
    const Image<Rgba8> nested =
        picture(hut +
                "quadric = [{center_m = [0, 5, 3], radii_m = [1, 2, 3], planes = [[0, 1, 0, 1]]}]\n"
                "[[group]]\nname = 'yard'\ninstance = [{group = 'hut', north_m = -3}]\n"
                "[[instance]]\ngroup = 'yard'\nnorth_m = 15\nheading_deg = 90\nscale = 2\n");
    const Image<Rgba8> listed = picture(
        "[[solid]]\ncenter_m = [-6, 15, 4]\nsize_m = [12, 8, 8]\n"
        "[[quadric]]\ncenter_m = [4, 15, 6]\nradii_m = [4, 2, 6]\nplanes = [[1, 0, 0, 2]]\n");
    CHECK(share_changed(nested, listed, 3) < 0.001);
    CHECK(share_changed(nested, picture(""), 3) > 0.05);
}

TEST_CASE("a live object comes, moves and goes with its shadow", "[render]") {
    const auto aimed = [](Studio& studio) {
        studio.aim({0.0, 0.0, 40.0}, {0.0, -90.0});
        return studio.picture();
    };
    const Image<Rgba8> listed = [&] {
        Studio studio{scene_of(sun_in_east + hut + "[[instance]]\ngroup = 'hut'\neast_m = 10\n")};
        return aimed(studio);
    }();
    Studio studio{scene_of(sun_in_east + hut)};
    const Image<Rgba8> empty = aimed(studio);
    LiveObject object{.node = studio.scene.groups[0]};
    const LiveId id = studio.objects.add(object);
    // Its west wall is 2 m from the middle, and at this sun its shadow is as long as it is high.
    const Image<Rgba8> added = aimed(studio);
    const auto light_at = [&](double east_m) {
        const int x = floor_to_int(160.0 + east_m / 40.0 * studio.view.focal_px());
        return static_cast<double>(added(x, 90).g) / empty(x, 90).g;
    };
    CHECK(light_at(-5.6) < 0.75);
    CHECK(light_at(-6.5) == 1.0);
    CHECK(light_at(2.8) == 1.0);
    object.route.start.x = 10.0;
    studio.objects.change(id, object);
    CHECK(share_changed(aimed(studio), listed) == 0.0);
    studio.objects.remove(id);
    CHECK(share_changed(aimed(studio), empty) == 0.0);
}

TEST_CASE("an instance that moves and spins is where its time puts it", "[render]") {
    const auto depth = [](const std::string& keys, double time_s) {
        Studio studio{scene_of(hut + "[[instance]]\ngroup = 'hut'\n" + keys)};
        studio.time_s = time_s;
        studio.aim({0.0, -20.0, 10.0}, {0.0, -20.0});
        return studio.survey().depth_m(160, 95);
    };
    const float wanted_m = depth("heading_deg = 60\n", 0.0);
    CHECK(wanted_m < 22.0f);
    CHECK_THAT(depth("east_m = -30\nheading_deg = 90\nspeed_m_s = 10\nspin_deg_s = 10\n", 3.0),
               WithinAbs(wanted_m, 1e-3));
}

TEST_CASE("smoke veils what is behind it, half veils what is within it, and leaves what is before it",
          "[render]") {
    const std::string thing = GENERATE("[[tree]]\neast_m = 0\nnorth_m = 300\nheight_m = 30\n",
                                       "[[solid]]\ncenter_m = [0, 300, 15]\nsize_m = [30, 1, 30]\n");
    const int width_px = GENERATE(320, 1280);  // a large tree's solid cells are drawn with the opaque things
    const auto redness = [&](double smoke_north_m) {
        Studio studio{scene_of(thing + fmt::format("[[quadric]]\ncenter_m = [0, {}, 18]\nradii_m = [60, 40, "
                                                   "60]\ncloud = 0.9\ncolor = [1, 0, 0]\n",
                                                   smoke_north_m))};
        studio.set("quadric_texture", "off");
        studio.view = {{{0.0, 0.0, 18.0}}, 60.0, {width_px, 16}};
        const Image<Rgba8> picture = studio.picture();
        std::vector<double> row;
        for (int x = width_px / 2 - width_px / 100; x <= width_px / 2 + width_px / 100; ++x)
            row.push_back(picture(x, 8).r - picture(x, 8).g);
        return std::ranges::min(row);
    };
    const double veiled = redness(200.0);
    const double clear = redness(400.0);
    CHECK(veiled > clear + 60.0);
    CHECK(clear < 10.0);
    // Half way along a chord, three quarters of the smoke's opacity is in front.
    CHECK_THAT((redness(300.0) - clear) / (veiled - clear), WithinAbs(0.75, 0.15));
}

TEST_CASE("nothing flickers as overlapping trees, clouds and smoke change places", "[render]") {
    const auto cloud = [](double east_m, const char* colour) {
        return fmt::format(
            "[[quadric]]\ncenter_m = [{}, 0, 8]\nradii_m = [4.5, 4.5, 4.5]\ncloud = 0.9\ncolor = {}\n",
            east_m, colour);
    };
    const auto tree = [](double east_m, const char* species) {
        return fmt::format("[[tree]]\neast_m = {}\nnorth_m = 0\nheight_m = 16\nspecies = '{}'\n", east_m,
                           species);
    };
    const std::array scenes{cloud(-1.0, "[1, 0, 0]") + cloud(1.0, "[0, 1, 0]"),
                            tree(-1.0, "conifer") + tree(1.0, "birch"),
                            tree(-1.0, "birch") + cloud(1.0, "[1, 0, 0]")};
    Studio studio{scene_of(scenes.at(GENERATE(0U, 1U, 2U)))};
    studio.set("cell_texture", "off");  // so that the crawl of fine detail does not hide a jump
    studio.view.size_px = {640, 96};
    std::vector<double> changes;
    Image<Rgba8> last;
    for (int step = -20; step <= 20; ++step) {
        const double heading_deg = 0.5 * step + 0.25;
        studio.aim({-300.0 * toward(heading_deg), 8.0}, {heading_deg});
        const Image<Rgba8> whole = studio.picture();
        const Image<Rgba8> now =
            Image<Rgba8>::from({2, 6}, [&](int x, int y) { return whole(319 + x, 45 + y); });
        if (step > -20) changes.push_back(mean_difference(now, last));
        last = now;
    }
    // The whole change of order is spread over many frames, and none has much of it.
    const double total = std::accumulate(changes.begin(), changes.end(), 0.0);
    CHECK(total > 3.0);
    CHECK(std::ranges::max(changes) < 0.25 * total);
}

TEST_CASE("channels show what one view shows, out to their edges", "[render]") {
    Studio studio{load_scene(GENERATE("forest", "million"))};
    studio.set("tree_occlusion", "off");
    const Pose eye{{0.0, -30.0, studio.scene.world->terrain().height_m(Place{0.0}) + 25.0},
                   to_rotation({10.0, -5.0, 3.0})};
    const auto pictures = [&](const std::vector<Channel>& channels) {
        std::vector<Image<Rgba8>> each;
        for (const View& view : channel_views(channels, side_by_side(channels, {640, 240}), eye)) {
            studio.view = view;
            each.push_back(studio.picture());
        }
        return each;
    };
    // Two halves of one flat screen, each with its axis at an edge.
    std::vector<Image<Rgba8>> halves = pictures({{{}, 35.0, 0.0}, {{}, 0.0, 35.0}});
    append_right(halves[0], halves[1]);
    CHECK(share_changed(halves[0], pictures({{{}, 35.0, 35.0}})[0], 6) < 0.005);

    // Screens that stand at an angle differ across their join no more than neighbouring columns do.
    const std::vector<Image<Rgba8>> angled = pictures({{{-25.0}, 10.0, 25.0}, {{12.0}, 12.0, 30.0}});
    const auto column = [&](std::size_t channel, int x) {
        return Image<Rgba8>::from({1, 240}, [&](int, int y) {
            return angled[channel](x < 0 ? angled[channel].width() + x : x, y);
        });
    };
    CHECK(mean_difference(column(0, -1), column(1, 0)) <
          0.75 *
              (mean_difference(column(0, -2), column(0, -1)) + mean_difference(column(1, 0), column(1, 1))));
}

TEST_CASE("a fixed budget thins the distance, and leaves what is near or protected", "[render]") {
    Studio studio{
        scene_of("[woods]\n[[instance]]\ngroup = 'twig'\nnorth_m = 20\nup_m = 40\n"
                 "[[group]]\nname = 'twig'\ntree = [{east_m = 0, north_m = 0, height_m = 0.3}]\n" +
                 hut +
                 "[[instance]]\ngroup = 'hut'\nnorth_m = 700\nup_m = 90\nprotected = true\n"
                 "[[instance]]\ngroup = 'hut'\neast_m = 20\nnorth_m = 700\nup_m = 90\n")};
    studio.aim({0.0, 0.0, 40.0}, {});
    const DrawList all = studio.list();
    studio.set("overload_budget", "100");
    const DrawList some = studio.list();
    CHECK(all.objects.solids.size() == 2);
    REQUIRE(some.objects.solids.size() == 1);
    CHECK(some.objects.solids[0].position_m.x == 0.0f);
    CHECK(some.objects.trees.size() < all.objects.trees.size() / 2);
    CHECK(some.objects.trees.front().id == all.objects.trees.front().id);
    studio.set("overload_control", "off");
    CHECK(share_changed(studio.picture(), studio.picture(all)) == 0.0);
}

}  // namespace
}  // namespace eyepoint::test

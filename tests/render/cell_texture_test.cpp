#include <set>

#include "io/media/image_files.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

const std::string still_air =
    "[world]\nvisibility_m = 1e9\n[features]\nobject_shadows = false\nmoon_disc = false\n";

std::string tree_of(const std::string& species) {
    return "[[tree]]\neast_m = 0\nnorth_m = 0\nheight_m = 15\nspecies = '" + species + "'\n";
}

// Looks at a point from this far off.
void look_at(Studio& studio, const dvec3& point_m, double range_m, const Attitude& look) {
    studio.aim(point_m - to_rotation(look) * forward_axis * range_m, look);
}

// As matte(), whose colours are roots of light.
Image<vec4> matte_of_light(Studio& studio, DrawList& list) {
    list.light.zenith = list.light.horizon = vec3{0.0f};
    const Image<vec3> on_black = studio.linear(list);
    list.light.zenith = list.light.horizon = vec3{1.0f};
    const Image<vec3> on_white = studio.linear(list);
    return Image<vec4>::from(on_black.size(), [&](int x, int y) {
        const float opacity = std::max(1.0f - (on_white(x, y).g - on_black(x, y).g) * list.light.white, 0.0f);
        return vec4{glm::sqrt(on_black(x, y) * list.light.white * opacity), opacity};
    });
}

// The trees alone, from their pictures against black and against white: colour times opacity, and opacity.
Image<vec4> matte(Studio& studio) {
    DrawList list = studio.list();
    list.ground.meshes.clear();
    list.light.sun_direction = list.view.eye.rotation * -forward_axis;  // so that its glare is out of sight
    if (studio.blends_light()) return matte_of_light(studio, list);
    list.light.zenith = list.light.horizon = vec3{0.0f};
    const Image<Rgba8> on_black = studio.picture(list);
    list.light.zenith = list.light.horizon = vec3{100.0f};
    const Image<Rgba8> on_white = studio.picture(list);
    return Image<vec4>::from(on_black.size(), [&](int x, int y) {
        return vec4{vec3{on_black(x, y)}, on_white(0, 0).g - on_white(x, y).g + on_black(x, y).g} /
               static_cast<float>(on_white(0, 0).g);
    });
}

double covered_px(Studio& studio) {
    double area_px = 0.0;
    for (const Image<vec4> trees = matte(studio); const vec4& pixel : trees.values()) area_px += pixel.a;
    return area_px;
}

TEST_CASE("a face is whole at 36 degrees and gone at 18, or at the angles that are set", "[render]") {
    Studio studio{scene_of(still_air + "[[face]]\ncenter_m = [0, 0, 500]\nsize_m = [4, 4]\nstripe_m = "
                                       "1\ncolor = [0, 0, 0]\nedge_fade = true\n")};
    const auto [whole_deg, gone_deg] = GENERATE(std::pair{36, 18}, std::pair{60, 50});
    studio.set("edge_fade_from_deg", std::to_string(whole_deg));
    studio.set("edge_fade_to_deg", std::to_string(gone_deg));
    const auto opacity_at = [&](double angle_deg) {
        look_at(studio, {0.0, 0.0, 500.0}, 20.0, {90.0 - angle_deg});
        if (studio.blends_light()) return double{matte(studio)(160, 90).a};
        const Image<Rgba8> picture = studio.picture();
        return 1.0 - picture(160, 90).g / static_cast<double>(picture(120, 90).g);
    };
    const auto sine = [](double angle_deg) { return std::sin(glm::radians(angle_deg)); };
    CHECK(opacity_at(whole_deg) > 0.999);
    CHECK_THAT(opacity_at(gone_deg), WithinAbs(0.0, 0.011));  // two levels of the sky
    CHECK_THAT(
        opacity_at(whole_deg - 4.0),
        WithinAbs((sine(whole_deg - 4.0) - sine(gone_deg)) / (sine(whole_deg) - sine(gone_deg)), 0.015));
    studio.set("edge_fade", "off");
    CHECK(opacity_at(gone_deg) > 0.999);
}

// With no halo, each pixel is the tree's own colour laid over the ground, be that dark or bright.
TEST_CASE("a tree has no halo on a dark ground or a bright one, unless translucency is off", "[render]") {
    // Of one green all over, photographed against magenta.
    const Folder folder;
    const std::string file =
        folder.write("tree.png", encode_png(Image<Rgba8>::from({200, 200}, [](int x, int y) {
                         return glm::distance(vec2{x, y}, vec2{100.0f}) < 90.0f && (x / 9 + y / 7) % 3 != 0
                                    ? Rgba8{50, 120, 30, 255}
                                    : Rgba8{255, 0, 255, 255};
                     })));
    Studio studio{scene_of(still_air + "[[map]]\nname = 'tree'\nkey_color = [1, 0, 1]\nfile = '" + file +
                           "'\n[[face]]\nmap = 'tree'\ncenter_m = [0, 0, 8]\nsize_m = [15, 15]\n")};
    look_at(studio, {0.0, 0.0, 8.0}, GENERATE(18.0, 60.0, 200.0), {20.0});
    const auto widest_spread = [&] {
        vec3 least{1.0f};
        vec3 most{0.0f};
        for (const Image<vec4> seen = matte(studio); const vec4& pixel : seen.values()) {
            if (pixel.a < 0.25f) continue;
            least = glm::min(least, vec3{pixel} / pixel.a);
            most = glm::max(most, vec3{pixel} / pixel.a);
        }
        return glm::distance(least, most);
    };
    CHECK(widest_spread() < 0.04f);  // one level of 255, at a quarter of the opacity, in each of two pictures
    studio.set("translucency", "off");
    CHECK(widest_spread() > 0.08f);
}

TEST_CASE("a grown tree's outline has the hue of its inside", "[render]") {
    Studio studio{scene_of(still_air + tree_of(GENERATE("broadleaf", "conifer")))};
    studio.view.size_px = {640, 360};
    look_at(studio, {0.0, 0.0, 8.0}, GENERATE(25.0, 100.0, 300.0), {30.0});
    const Image<vec4> trees = matte(studio);
    vec4 outline{0.0f};
    vec4 inside{0.0f};
    for_each_pixel(trees.size(), [&](int x, int y) {
        (std::min(trees.clamped(x - 1, y).a, trees.clamped(x + 1, y).a) < 0.3f ? outline : inside) +=
            trees(x, y);
    });
    CHECK_THAT(outline.b / outline.g, WithinAbs(inside.b / inside.g, 0.05));
}

// Steady motion changes a pixel at a steady rate, so shimmer is measured by the second difference in time.
double shimmer(Studio& studio) {
    std::vector<Image<Rgba8>> frames;
    for (int frame = 0; frame < 12; ++frame) {
        studio.aim({0.0, -100.0 + 0.4 * frame, 8.0}, {});
        frames.push_back(studio.picture());
    }
    double sum = 0.0;
    for (std::size_t i = 2; i < frames.size(); ++i)
        for_each_pixel(frames[i].size(), [&](int x, int y) {
            sum += square(frames[i](x, y).g - 2.0 * frames[i - 1](x, y).g + frames[i - 2](x, y).g);
        });
    return std::sqrt(sum);
}

TEST_CASE("on a slow approach, levels halve the shimmer of trees and of the ground", "[render]") {
    Studio studio{scene_of(still_air + tree_of("broadleaf") +
                           GENERATE("", "[ground]\nmap = 'grass'\n",
                                    "[[face]]\ncenter_m = [0, 0, 0.1]\nsize_m = [900, 900]\npitch_deg = "
                                    "-90\nstripe_m = 900\ncolor = [0, 0, 0]\n"))};
    const double with_levels = shimmer(studio);
    studio.set("cell_levels", "off");
    const double ratio = with_levels / shimmer(studio);
    WARN("shimmer with levels, against without: " << ratio);
    CHECK(ratio <= 0.5);
}

TEST_CASE("a tree's covered area changes by under 25% through an orbit", "[render]") {
    Studio studio{scene_of(still_air + tree_of(GENERATE("broadleaf", "conifer", "birch", "bush")))};
    const double range_m = GENERATE(32.0, 110.0, 400.0);  // the model, fins, and one face
    studio.view.size_px = {240, 180};
    std::vector<double> areas_px;
    for (int step = 0; step < 36; ++step) {
        look_at(studio, {0.0, 0.0, 7.5}, range_m, {10.0 * step});
        areas_px.push_back(covered_px(studio));
    }
    const double change = std::ranges::max(areas_px) / std::ranges::min(areas_px) - 1.0;
    WARN("from " << range_m << " m it changes by " << change);
    CHECK(change < 0.25);
}

TEST_CASE("a tree keeps its fullness on approach, and never jumps", "[render]") {
    Studio studio{scene_of(still_air + tree_of(GENERATE("broadleaf", "conifer", "birch", "bush")))};
    const double focal_px = View{}.focal_px();
    const Attitude look{25.0, GENERATE(0.0, -90.0)};
    std::vector<double> areas_m2;
    double largest_step = 0.0;
    for (int step = 0; step < 135; ++step) {
        const double range_m = 500.0 * std::pow(0.98, step);  // down to 33 m
                                                              // The middle of the usual picture.
        studio.view.size_px = ivec2{2 * ceil_to_int(15.0 * focal_px / range_m)};
        const dvec2 half = 0.5 * dvec2{studio.view.size_px} / focal_px;
        studio.view.channel = {{-half, half}, focal_px};
        look_at(studio, {0.0, 0.0, 7.5}, range_m, look);
        areas_m2.push_back(covered_px(studio) * square(range_m / studio.view.focal_px()));
        if (step > 0)
            largest_step =
                std::max(largest_step, std::abs(areas_m2.back() / areas_m2[areas_m2.size() - 2] - 1.0));
    }
    const double spread = std::ranges::max(areas_m2) / std::ranges::min(areas_m2);
    WARN("the largest step is " << largest_step << ", and the spread " << spread);
    CHECK(largest_step < 0.06);  // each step enlarges it on the screen by 4%
    CHECK(spread < 1.5);
}

TEST_CASE("a near tree has a round trunk of the species' radius, and leaves at many depths", "[render]") {
    Studio studio{scene_of("[[species]]\nname = 'stout'\ntrunk_radius = 0.03\n" + tree_of("stout"))};
    studio.view.size_px = {640, 360};
    const double heading_deg = GENERATE(0.0, 100.0);
    look_at(studio, {0.0, 0.0, 1.5}, 7.0, {heading_deg});
    const Survey survey = studio.survey();
    // It has tapered by a twentieth at this height, and has ten sides.
    CHECK_THAT(7.0 - survey.depth_m(320, 180), WithinRel(0.03 * 15.0, 0.12));
    look_at(studio, {0.0, 0.0, 9.0}, 12.0, {heading_deg});
    const Image<float> crown_m = studio.survey().depth_m;
    int leaps = 0;
    for (int x = 200; x < 440; ++x) leaps += std::abs(crown_m(x, 150) - crown_m(x + 1, 150)) > 1.0f ? 1 : 0;
    CHECK(leaps > 10);
}

TEST_CASE("wind moves a crown downwind and to and fro, and leaves its foot", "[render]") {
    Studio studio{scene_of(still_air + "[wind]\nspeed_m_s = 20\nfrom_deg = 270\n" + tree_of("conifer"))};
    studio.view.size_px = {640, 360};
    look_at(studio, {0.0, 0.0, 7.5}, GENERATE(25.0, 60.0), {});
    const auto ends_px = [&] {
        const Image<Label> labels = studio.survey().labels;
        const auto first = std::ranges::find(labels.values(), Label::tree) - labels.values().begin();
        const auto last =
            labels.values().rend() - std::find(labels.values().rbegin(), labels.values().rend(), Label::tree);
        return std::pair{first % 640, last % 640};
    };
    std::set<std::ptrdiff_t> tops;
    for (int step = 0; step < 8; ++step, studio.time_s += 0.4) tops.insert(ends_px().first);
    const auto foot = ends_px().second;
    studio.scene.wind = {};
    CHECK(tops.size() > 1);
    CHECK(*tops.begin() >= ends_px().first);
    CHECK(foot == ends_px().second);
}

// A face of 8 m, which just fills the view.
Image<Rgba8> board(const std::string& keys, const std::string& others = "") {
    Studio studio{scene_of(others + "[[face]]\ncenter_m = [0, 0, 500]\nsize_m = [8, 8]\n" + keys)};
    studio.set("dither", "off");
    studio.view = {.fov_deg = 90.0, .size_px = {256, 256}};
    look_at(studio, {0.0, 0.0, 500.0}, 4.0, {});
    return studio.picture();
}

int step_at(const Image<Rgba8>& picture, int x) {
    double sum = 0.0;
    for (int y = 0; y < picture.height(); ++y) sum += picture(x, y).g - picture(x - 1, y).g;
    return static_cast<int>(std::abs(sum) / picture.height());
}

TEST_CASE("smoothing takes away blocks, and tile blending a seam", "[render]") {
    const auto runs = [](const Image<Rgba8>& picture) {
        std::vector<Rgba8> row(picture.row(100), picture.row(101));
        return std::unique(row.begin(), row.end()) - row.begin();
    };
    const std::string eight_cells = "map = 'dirt'\nmap_size_m = [512, 512]\n";
    CHECK(runs(board(eight_cells + "smooth = false\n")) <= 8);
    CHECK(runs(board(eight_cells)) > 30);
    const std::string two_tiles = "map = 'rock'\nmap_size_m = [4, 4]\n";
    CHECK(3 * step_at(board(two_tiles, "[features]\ntile_blend_cells = 30\n"), 64) <
          step_at(board(two_tiles + "tile_blend = false\n"), 64));
}

TEST_CASE("transform maps and edge codes set a face's colour and opacity", "[render]") {
    const auto black_share = [](const Image<Rgba8>& picture) {
        return static_cast<double>(
                   std::ranges::count_if(picture.values(), [](Rgba8 pixel) { return pixel.g < 50; })) /
               (256 * 256);
    };
    const std::string stripes = "stripe_m = 4\n";
    const std::string cut = "[[transform]]\nname = 'cut'\nthreshold = 0.3\nslope = 1000\n";
    CHECK_THAT(black_share(board(stripes + "modulation = 'cut'\n", cut)), WithinAbs(0.3, 0.02));
    CHECK_THAT(black_share(board(stripes + "modulation = 'cut'\n", cut + "inverse = true\n")),
               WithinAbs(0.7, 0.02));
    const std::string black = "color = [0, 0, 0]\n";
    const auto sky_only = [&](const std::string& keys, const std::string& others) {
        Image<Rgba8> picture = board(black + keys, others + "[terrain]\nheight_m = -50000\n");
        return black_share(picture);
    };
    CHECK_THAT(sky_only(stripes + "translucency = 'cut'\n", cut), WithinAbs(0.7, 0.02));
    CHECK_THAT(sky_only("map = 'dirt'\nmap_size_m = [4, 2]\nedges = 'code'\n", ""), WithinAbs(0.125, 0.005));
    CHECK(sky_only("map = 'dirt'\nmap_size_m = [4, 2]\nedges = 'hold'\n", "") == 1.0);
}

TEST_CASE("the ground does not repeat, unless break_repeats is off", "[render]") {
    Studio studio{scene_of(still_air)};
    studio.view = {.fov_deg = 90.0, .size_px = {400, 400}};
    // The fine map is 4.3 m wide, and so 50 pixels.
    studio.aim({0.0, 0.0, 4.0 * 4.3}, {0.0, -90.0});
    const auto likeness = [&] {
        const Image<Rgba8> picture = studio.picture();
        const auto edge = [&](int x, int y) {
            return static_cast<double>(picture(x + 1, y).g - picture(x, y).g);
        };
        dvec2 sums{0.0};
        for_each_pixel({349, 400}, [&](int x, int y) {
            sums += edge(x, y) * dvec2{edge(x + 50, y), edge(x, y)};
        });
        return sums[0] / sums[1];
    };
    CHECK(likeness() < 0.1);
    studio.set("break_repeats", "off");
    CHECK(likeness() > 0.25);
}

}  // namespace
}  // namespace eyepoint::test

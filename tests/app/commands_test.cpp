#include <nlohmann/json.hpp>

#include <thread>

#include "core/features.h"
#include "core/text.h"
#include "io/scene/scene_file.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

TEST_CASE("the listings put the name first on each line", "[app]") {
    const std::string features = "\n" + run_eyepoint({"features"}).out;
    for (const Feature& feature : feature_table)
        CHECK_THAT(features, Contains(fmt::format("\n{} ", feature.name)));
    CHECK_THAT(run_eyepoint({"scenes"}).out,
               StartsWith("airfield ") && Contains("\nforest ") && Contains("\nmoon "));
    CHECK_THAT(run_eyepoint({"--version"}).out, StartsWith("eyepoint "));
    CHECK_THAT(run_eyepoint({"render", "--help"}).out, Contains("--labels"));
    CHECK_THAT(run_eyepoint({"check", "moon"}).out, Contains("rover"));
}

TEST_CASE("render writes colour, depth and labels, top row first, the same each time", "[app]") {
    const Folder folder;
    const std::string scene = folder.write("flat.toml", "format = 1\n");
    for (const char* name : {"a.png", "b.png"}) {
        const Outcome outcome =
            run_eyepoint({"render", "--set", "curvature=off", scene, "--out", folder.path(name), "--size",
                          "101x61", "--eye", "-5,-5,10", "--look", "-90,-10,0", "--fov", "90", "--depth",
                          folder.path("depth.tif"), "--labels", folder.path("labels.png")},
                         {"DISPLAY="});
        REQUIRE(outcome.err.empty());
    }
    CHECK(read_bytes(folder.path("a.png")) == read_bytes(folder.path("b.png")));
    const Image<Rgba8> colour = read_png(folder.path("a.png"));
    REQUIRE(colour.size() == ivec2{101, 61});
    CHECK((colour(50, 0).b > colour(50, 0).g && colour(50, 60).g > colour(50, 60).b));
    const Image<float> depth_m = Raster::read(folder.path("depth.tif")).values;
    CHECK(std::isinf(depth_m(50, 0)));
    CHECK_THAT(depth_m(3, 30), WithinRel(10.0 / std::sin(glm::radians(10.0)), 1e-3));
    CHECK(read_png(folder.path("labels.png"))(50, 60).r == 1);
}

TEST_CASE("render warns of a name that promises another format", "[app]") {
    const Folder folder;
    const Outcome outcome =
        run_eyepoint({"render", folder.write("a.toml", "format = 1\n[world]\nbody = 'moon'\n"), "--size",
                      "8x8", "--pipeline", "segment", "--out", folder.path("a.JPG"), "--depth",
                      folder.path("d.png"), "--labels", folder.path("l.png")});
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, Contains("a.JPG: it is written as PNG") &&
                                Contains("d.png: it is written as TIFF") && !Contains("l.png"));
}

TEST_CASE("render sets channels side by side, each turned by its own field", "[app]") {
    const Folder folder;
    const std::string scene =
        folder.write("a.toml", "format = 1\n[[quadric]]\ncenter_m = [50, 0, 10]\nradii_m = [5, 5, 5]\n");
    const auto depth_m = [&](Words more) {
        more.insert(more.begin(), {"render", scene, "--out", folder.path("a.png"), "--eye", "0,0,10", "--fov",
                                   "90", "--channels", "3", "--depth", folder.path("depth.tif")});
        REQUIRE(run_eyepoint(more).err.empty());
        return Raster::read(folder.path("depth.tif")).values;
    };
    // The third of three channels of 90 degrees looks east.
    const Image<float> all = depth_m({"--size", "303x101"});
    CHECK_THAT(all(252, 50), WithinAbs(45.0, 0.01));
    CHECK(std::min(all(50, 50), all(151, 50)) > 1000.0f);
    const Image<float> third = depth_m({"--size", "101x101", "--channel", "3"});
    CHECK(third == Image<float>::from(third.size(), [&](int x, int y) { return all(202 + x, y); }));
}

TEST_CASE("sim holds each row of controls until the next, and repeats exactly", "[app]") {
    const Folder folder;
    const std::string scene = folder.write(
        "a.toml",
        "format = 1\n[world]\nbody = 'moon'\n[vehicle]\nkind = 'rover'\neast_m = 5\nheading_deg = 90\n");
    const std::string controls = folder.write("c.csv", "time_s,throttle,brake\n2,1,0\n8,0,1\n");
    for (const char* name : {"a.csv", "b.csv"})
        REQUIRE(run_eyepoint(
                    {"sim", scene, "--seconds", "15", "--controls", controls, "--log", folder.path(name)})
                    .status == 0);
    const std::string text = read_bytes(folder.path("a.csv"));
    CHECK(text == read_bytes(folder.path("b.csv")));
    CHECK_THAT(text, StartsWith("time_s,east_m,north_m,up_m,heading_deg,pitch_deg,roll_deg,speed_m_s,"
                                "energy_wh,slip,sinkage_m,battery_wh\n0.0000,5.0000,0.0000,0.58"));
    const Columns log = parse_csv(text);
    REQUIRE(log.at("time_s").size() == 301);
    CHECK(log.at("speed_m_s")[39] == 0.0);
    CHECK(log.at("speed_m_s")[159] > 2.0);
    CHECK(log.at("speed_m_s").back() < 0.01);
}

TEST_CASE("probe gives a bowl's height, slope and shadow", "[app]") {
    const Folder folder;
    const std::string scene =
        folder.write("a.toml",
                     "format = 1\n[sun]\nazimuth_deg = 90\nelevation_deg = 20\n[[crater]]\neast_m = "
                     "0\nnorth_m = 0\nradius_m = 40\ndepth_m = 12\n");
    CHECK(run_eyepoint({"probe", scene, "--points", folder.write("p.csv", "east_m,north_m\n20,0\n-20,0\n")})
              .out ==
          "east_m,north_m,height_m,slope_east,slope_north,sunlit\n20.0000,0.0000,-9.0000,0.300000,0.000000,0."
          "0000\n-20.0000,0.0000,-9.0000,-0.300000,0.000000,1.0000\n");
}

TEST_CASE("bench reports every promised figure", "[app]") {
    const Folder folder;
    const std::string scene = folder.write(
        "a.toml", "format = 1\n[[tree]]\neast_m = 0\nnorth_m = 200\n[[tree]]\neast_m = 0\nnorth_m = -200\n");
    const nlohmann::json report = nlohmann::json::parse(
        run_eyepoint({"bench", scene, "--size", "64x36", "--frames", "3", "--json"}).out);
    CHECK(report["frames"] == 3);
    CHECK((report["trees_total"] == 2 && report["objects_total"] == 2 && report["objects_drawn"] == 1));
    for (const char* key :
         {"frame_ms_median", "frame_ms_p99", "traverse_ms_median", "triangles", "peak_memory_mb"})
        CHECK(report[key].is_number());
    CHECK(report["renderer"].is_string());
    CHECK(report["pass_ms_median"].contains("ground"));
}

TEST_CASE("a run that is stopped leaves no half-written file", "[app]") {
    const Folder folder;
    {
        const Process render{
            eyepoint_command({"render", "moon", "--time", "86400", "--out", folder.path("a.png")})};
        for (int tries = 0; tries < 600 && folder.files() == 0; ++tries)
            std::this_thread::sleep_for(std::chrono::milliseconds{50});
        std::this_thread::sleep_for(std::chrono::milliseconds{200});
        REQUIRE(folder.files() == 1);
    }
    CHECK(folder.files() == 0);
}

void check_refusal(const Outcome& outcome, int status, const std::string& message) {
    CHECK(outcome.status == status);
    CHECK_THAT(outcome.err, Contains(message));
    CHECK(std::ranges::count(outcome.err, '\n') == 1);
    CHECK(outcome.out.empty());
}

TEST_CASE("bad input gives one message and status 2, and leaves no file", "[app]") {
    using Case = std::pair<std::string, std::string>;
    const auto [line, message] = GENERATE(
        Case{"render forest --out a.png --size 0x10", "--size"},
        Case{"render forest --out a.png --size 99999x99999", "--size"},
        Case{"render forest --out a.png --eye 0,nan,3", "--eye"},
        Case{"render forest --out a.png --fov 180", "--fov"},
        Case{"render forest --out a.png --channels 9", "--channels"},
        Case{"render forest --out a.png --channels 2 --channel 3", "--channel"},
        Case{"render forest --out a.png --set hase=off", "did you mean \"haze\""},
        Case{"render forest --out a.png --pipeline vulkan", "--pipeline"},
        Case{"render forest --out a.png --trace 1,1", "--trace"},
        Case{"render forest --out a.png --pipeline cell --trace 1280,1", "--trace"},
        Case{"render forest --out a.png --depth nowhere/d.tif", "nowhere/d.tif: cannot be written"},
        Case{"render forest --out a.png --labels a.png", "named twice"}, Case{"render forest", "--out"},
        Case{"render forrest --out a.png", "did you mean \"forest\""},
        Case{"render gone.toml --out a.png", "gone.toml: there is no such file"},
        Case{"sim moon --seconds 0 --log a.csv", "--seconds"},
        Case{"sim moon --seconds 1 --log a.csv --controls gone.csv", "gone.csv"},
        Case{"bench moon --frames 0", "--frames"}, Case{"rendr forest", "did you mean \"render\""},
        Case{"moon --size 0x0", "--size"});
    CAPTURE(line);
    const Folder folder;
    const std::vector<std::string_view> words = split(line, ' ');
    check_refusal(Process{eyepoint_command({words.begin(), words.end()}), {}, folder.path()}.wait(), 2,
                  message);
    CHECK(folder.files() == 0);
}

TEST_CASE("no OpenGL, no display and a full disk each give one message and status 1", "[app]") {
    const Folder folder;
    check_refusal(run_eyepoint({"render", "moon", "--out", folder.path("a.png")},
                               {"__EGL_VENDOR_LIBRARY_FILENAMES=" + folder.path("none.json")}),
                  1, "OpenGL 3.3 is not available");
    check_refusal(
        run_eyepoint({"render", "moon", "--out", folder.path("a.png")}, {"MESA_GL_VERSION_OVERRIDE=2.1"}), 1,
        "OpenGL 3.3 is not available");
    check_refusal(run_eyepoint({"moon"}, {"DISPLAY="}), 1, "cannot reach a display");
    check_refusal(run_eyepoint({"sim", "moon", "--seconds", "1", "--log", "/dev/full"}), 1, "writing failed");
    CHECK(folder.files() == 0);
}

TEST_CASE("built-in scenes run without GDAL, and what needs it says so", "[app]") {
    const Folder folder;
    folder.write(EYEPOINT_GDAL_SONAME, "");
    const Words broken{"LD_LIBRARY_PATH=" + folder.path()};
    for (const BuiltInScene& scene : built_in_scenes())
        CHECK(run_eyepoint({"check", scene.name}, broken).status == 0);
    const std::string flat = folder.write("flat.toml", "format = 1\n");
    CHECK(run_eyepoint({"render", flat, "--size", "16x16", "--out", folder.path("a.png")}, broken).status ==
          0);

    for (const Words& command :
         {Words{"check", folder.write("site.tif", "heights")},
          {"probe", flat, "--points", folder.write("points.csv", "latitude_deg,longitude_deg\n0,0\n")},
          {"render", flat, "--size", "16x16", "--out", folder.path("b.png"), "--depth",
           folder.path("b.tif")}}) {
        const std::ptrdiff_t files = folder.files();
        const Outcome outcome = run_eyepoint(command, broken);
        CHECK(outcome.status == 1);
        CHECK_THAT(outcome.err, Contains("need the GDAL library") && Contains(EYEPOINT_GDAL_SONAME));
        CHECK(folder.files() == files);
    }
}

TEST_CASE("a machine writes all three pictures with no OpenGL, and names what it left out", "[app]") {
    const Folder folder;
    const std::string scene =
        folder.write("a.toml", "format = 1\n[[quadric]]\ncenter_m = [0, 50, 5]\nradii_m = [5, 5, 5]\n");
    const Outcome outcome =
        run_eyepoint({"render", scene, "--pipeline", "cell", "--out", folder.path("a.png"), "--size",
                      "101x61", "--eye", "0,0,10", "--look", "0,-30,0", "--trace", "50,30", "--depth",
                      folder.path("depth.tif"), "--labels", folder.path("labels.png")},
                     {"__EGL_VENDOR_LIBRARY_FILENAMES=none"});
    CHECK_THAT(outcome.err, Contains("left out") && Contains("quadrics"));
    const Rgba8 middle = read_png(folder.path("a.png"))(50, 30);
    CHECK_THAT(outcome.out, Contains("terrain, at 20.00 m") &&
                                EndsWith(fmt::format(" {} {} {}\n", middle.r, middle.g, middle.b)));
    CHECK_THAT(Raster::read(folder.path("depth.tif")).values(50, 30), WithinRel(20.0, 1e-3));
    CHECK(read_png(folder.path("labels.png"))(50, 30).r == 1);
}

TEST_CASE("bench draws the same frames whether or not they overlap", "[app]") {
    const auto counts = [](const std::string& overlap) {
        const nlohmann::json report =
            nlohmann::json::parse(run_eyepoint({"bench", "moon", "--size", "160x90", "--frames", "5", "--set",
                                                "overlap_frames=" + overlap, "--json"})
                                      .out);
        return std::array<int, 3>{report["objects_drawn"], report["triangles"], report["draw_calls"]};
    };
    const std::array overlapped = counts("on");
    CHECK(overlapped[0] > 0);
    CHECK(overlapped == counts("off"));
}

TEST_CASE("crowns of different shapes share their draw calls", "[app]") {
    const Folder folder;
    std::string scene = "format = 1\n[route]\nspeed_m_s = 0\nabove_ground_m = 10\n";
    constexpr int crowns = 200;
    for (int i = 0; i < crowns; ++i)
        scene +=
            fmt::format("[[quadric]]\n{}center_m = [0, {}, 10]\nradii_m = [4, 4, 4]\npattern = 'foliage'\n",
                        i % 2 == 0 ? "" : "shape = 'paraboloid'\nbetween_m = [-4, 1]\n", 30 + i);
    const nlohmann::json report =
        nlohmann::json::parse(run_eyepoint({"bench", folder.write("crowns.toml", scene), "--size", "160x90",
                                            "--frames", "1", "--json"})
                                  .out);
    CHECK(report["objects_drawn"] == crowns);
    CHECK(report["draw_calls"] < crowns / 4);
}

}  // namespace
}  // namespace eyepoint::test

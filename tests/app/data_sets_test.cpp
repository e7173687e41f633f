#include <fmt/format.h>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/catch.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

const std::string cratered =
    "format = 1\n[world]\nbody = 'moon'\n[terrain]\nkind = 'procedural'\n[craters]\nsmallest_m = "
    "8\n[vehicle]\n";

struct Shot {
    Shot(const Folder& folder, const std::string& stem)
        : depth_m{Raster::read(folder.path(stem + "depth.tif")).values} {
        const nlohmann::json file = nlohmann::json::parse(read_bytes(folder.path(stem + "camera.json")));
        const nlohmann::json& camera = file["channels"][0];
        for (std::size_t i = 0; i < 12; ++i)
            to_world[static_cast<int>(i % 4)][static_cast<int>(i / 4)] =
                camera["world_from_camera"][i / 4][i % 4];
        focal_px = {camera["focal_px"][0].get<double>(), camera["focal_px"][1].get<double>()};
        centre_px = {camera["centre_px"][0].get<double>(), camera["centre_px"][1].get<double>()};
    }

    Image<float> depth_m;
    glm::dmat4 to_world{1.0};
    dvec2 focal_px;
    dvec2 centre_px;
};

TEST_CASE("depth from two poses, projected through their cameras, lands on one surface", "[app]") {
    const Folder folder;
    const std::string poses = folder.write("p.csv",
                                           "time_s,east_m,north_m,up_m,heading_deg,pitch_deg,roll_deg\n0,0,-"
                                           "60,90,5,-55,10\n1,50,-20,110,-60,-62,-15\n");
    REQUIRE(run_eyepoint({"render", folder.write("s.toml", cratered), "--poses", poses, "--out-dir",
                          folder.path(), "--size", "240x160", "--stereo", "0.5"})
                .status == 0);
    const Shot first{folder, "000000_"};
    CHECK_THAT(glm::distance(first.to_world[3], Shot(folder, "000000_right_").to_world[3]),
               WithinAbs(0.5, 1e-9));
    const Shot second{folder, "000001_right_"};
    dvec2 counts{0.0};
    for (int y = 0; y < 160; ++y)
        for (int x = 0; x < 240; ++x) {
            const dvec3 own = dvec3{(dvec2{x, y} + 0.5 - first.centre_px) / first.focal_px, 1.0} *
                              double{first.depth_m(x, y)};
            const dvec3 other{glm::inverse(second.to_world) * first.to_world * dvec4{own, 1.0}};
            const dvec2 at_px = dvec2{other} / other.z * second.focal_px + second.centre_px - 0.5;
            if (at_px == glm::clamp(at_px, dvec2{0.0}, dvec2{239.0, 159.0}))
                counts += dvec2{1.0, std::abs(second.depth_m.smooth(at_px) / other.z - 1.0) < 0.003};
        }
    WARN(counts[1] / counts[0] << " land within 0.3% of their range");
    CHECK(counts[0] > 10'000.0);
    CHECK(counts[1] / counts[0] > 0.99);
}

TEST_CASE("shards under GNU parallel, and a resumed run, give the bytes of one run", "[app]") {
    const Folder folder;
    const std::string scene = folder.write("s.toml", cratered);
    REQUIRE(run_eyepoint({"sim", scene, "--seconds", "8", "--controls",
                          folder.write("c.csv", "time_s,throttle,steer\n0,1,0.3\n"), "--record",
                          folder.path("r")})
                .status == 0);
    const auto command = [&](const std::string& out, Words more = {}) {
        more.insert(more.begin(), {"render", scene, "--replay", folder.path("r"), "--view", "chase", "--fps",
                                   "0.5", "--size", "96x54", "--out-dir", folder.path(out)});
        return eyepoint_command(more);
    };
    REQUIRE(Process{command("whole")}.wait().status == 0);
    Words parallel = command("parts", {"--shard", "{}/3", ":::", "1", "2", "3"});
    parallel.insert(parallel.begin(), "parallel");
    REQUIRE(Process{parallel, {"HOME=" + folder.path()}}.wait().status == 0);

    const auto written = std::filesystem::last_write_time(folder.path("parts/000001_color.png"));
    std::filesystem::remove(folder.path("parts/000003_camera.json"));
    const std::string piped = Process{command("parts", {"--pipe"})}.wait().out;
    CHECK(piped.size() == 5 * (std::string{"P6\n96 54\n255\n"}.size() + 96 * 54 * 3));
    CHECK(std::filesystem::last_write_time(folder.path("parts/000001_color.png")) == written);
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator{folder.path("whole")})
        files +=
            read_bytes(entry.path()) == read_bytes(folder.path("parts/" + entry.path().filename().string()))
                ? 1
                : 0;
    CHECK(files == 20);
}

}  // namespace
}  // namespace eyepoint::test

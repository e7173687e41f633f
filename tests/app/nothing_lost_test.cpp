// No command destroys what it was given, keeps what is stale, or ignores an option in silence.
#include <nlohmann/json.hpp>

#include "io/runs/recorded_scene.h"
#include "tests/app/desk.h"
#include "tests/io/sites.h"

namespace eyepoint::test {
namespace {

class Workshop {
public:
    // The words have spaces between.
    [[nodiscard]] Words command(std::string_view line) const {
        const std::vector<std::string_view> words = split(line, ' ');
        return eyepoint_command({words.begin(), words.end()});
    }
    Outcome run(std::string_view line, const std::string& within = "") const {
        return Process{command(line), {}, folder.path(within)}.wait();
    }
    // In a shell, where "$0" is the program.
    Outcome shell(const std::string& script) const {
        return Process{{"sh", "-c", script, eyepoint_command({})[0]}, {}, folder.path()}.wait();
    }
    [[nodiscard]] std::string read(const std::string& name) const { return read_bytes(folder.path(name)); }

    Folder folder;

private:
    std::string rover_ = folder.write("rover.toml", "format = 1\n[world]\nbody = 'moon'\n[vehicle]\n");
    std::string poses_ = folder.write("poses.csv", "time_s,east_m,north_m,up_m,pitch_deg\n0,0,40,200,-90\n");
};

TEST_CASE("no output replaces a file that the run reads, however it is named", "[app]") {
    const Workshop shop;
    const Folder& folder = shop.folder;
    const std::string tile = write_bands(folder.path("tile.tif"), ramp_site(100.0f));
    translate_raster(tile, folder.path("site.bil"), "-of EHdr");
    translate_raster(tile, folder.path("photo.png"), "-ot Byte -co WORLDFILE=YES");
    build_vrt(folder.path("tiles.vrt"), {tile});
    folder.write("craters.csv", "east_m,north_m,diameter_m\n0,100,50\n");
    folder.write("heavy.toml", "format = 1\n");
    folder.write("controls.csv", "time_s\n0\n");
    folder.write("site.toml",
                 "format = 1\nterrain = {file = 'site.bil', photo = 'photo.png'}\ncatalogue = {file = "
                 "'craters.csv'}\nvehicle = {file = 'heavy.toml'}\n");
    std::filesystem::create_symlink("craters.csv", folder.path("soft"));
    std::filesystem::create_hard_link(folder.path("craters.csv"), folder.path("hard"));
    std::filesystem::copy(folder.path("poses.csv"), folder.path("000000_camera.json"));

    using Case = std::pair<std::string, std::string>;
    for (const auto& [line, name] :
         {Case{"render site.toml --out", "photo.png"},
          Case{"render site.toml --out a.png --depth", "photo.wld"},
          Case{"render tiles.vrt --out a.png --depth", "./tile.tif"},
          Case{"sim site.toml --seconds 1 --log", "site.hdr"},
          Case{"sim site.toml --seconds 1 --log", "soft"}, Case{"sim site.toml --seconds 1 --record", "hard"},
          Case{"sim site.toml --seconds 1 --record", "heavy.toml"},
          Case{"sim rover.toml --seconds 1 --controls controls.csv --record", "controls.csv"},
          Case{"serve site.toml --fdm 0 --headless --seconds 0 --log", "site.toml"},
          Case{"render rover.toml --out-dir . --poses", "000000_camera.json"}}) {
        CAPTURE(line, name);
        const std::string before = shop.read(name);
        const Outcome outcome = shop.run(fmt::format("{} {}", line, name));
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Contains("this run reads this file"));
        CHECK((!before.empty() && shop.read(name) == before));
    }
}

TEST_CASE("import keeps each different scene that it replaces", "[app]") {
    const Workshop shop;
    write_bands(shop.folder.path("site.tif"), ramp_site(100.0f));
    for (const char* number : {"1", "2"}) {
        shop.folder.write("site.toml", fmt::format("# edit {}\n", number));
        CHECK_THAT(shop.run("import site.tif --out site.toml --height-unit ft").err,
                   Contains(fmt::format("kept as site.toml.bak-{}", number)));
    }
    CHECK((shop.read("site.toml.bak-1") == "# edit 1\n" && shop.read("site.toml.bak-2") == "# edit 2\n"));
    CHECK(shop.run("import site.tif --out site.toml --height-unit ft").err.empty());
    CHECK_THAT(height_in(load_scene(shop.folder.path("site.toml"))), WithinAbs(30.48, 1e-3));
}

TEST_CASE("a data set is drawn again where its ground or its files have changed", "[app]") {
    const Workshop shop;
    const auto central_depth_m = [&] {
        REQUIRE(shop.run("render site.tif --poses poses.csv --out-dir d --size 33x33").status == 0);
        return Raster::read(shop.folder.path("d/000000_depth.tif")).values(16, 16);
    };
    for (const float ground_m : {100.0f, 150.0f}) {
        write_bands(shop.folder.path("site.tif"), ramp_site(ground_m));
        CHECK_THAT(central_depth_m(), WithinAbs(200.0 - ground_m, 0.05));
    }
    const std::string picture = shop.read("d/000000_color.png");
    shop.folder.write("d/000000_color.png", std::string(GENERATE(false, true) ? picture.size() : 0, '\0'));
    shop.folder.write("d/000000_depth.tif.1.part", "x");
    shop.folder.write("d/notes.1.part", "x");
    central_depth_m();
    CHECK(shop.read("d/000000_color.png") == picture);
    CHECK((shop.read("d/000000_depth.tif.1.part").empty() && shop.read("d/notes.1.part") == "x"));
}

TEST_CASE("a recording finds a scene that has moved with it, and knows if it has changed", "[app]") {
    const Workshop shop;
    for (const char* name : {"old/scenes", "old/flights"})
        std::filesystem::create_directories(shop.folder.path(name));
    shop.folder.write("old/scenes/c.csv", "east_m,north_m,diameter_m\n0,100,50\n");
    const std::string text = shop.read("rover.toml") + "[[catalogue]]\nfile = 'c.csv'\n";
    shop.folder.write("old/scenes/s.toml", text);
    REQUIRE(shop.run("sim scenes/s.toml --seconds 1 --record flights/a.rec", "old").status == 0);
    std::filesystem::rename(shop.folder.path("old"), shop.folder.path("new"));
    // With no display, it gets as far as the window.
    const auto replayed = [&] {
        return shop.shell("DISPLAY= WAYLAND_DISPLAY= \"$0\" run --replay new/flights/a.rec").err;
    };
    shop.folder.write("new/scenes/s.toml", text + "[[channel]]\nleft_deg = 30\n");
    CHECK_THAT(replayed(), Contains("cannot reach a display") && !Contains("warning"));
    shop.folder.write("new/scenes/c.csv", "east_m,north_m,diameter_m\n0,10,50\n");
    CHECK_THAT(replayed(), Contains("this scene differs"));
    std::filesystem::remove(shop.folder.path("new/scenes/s.toml"));
    CHECK_THAT(replayed(), Contains("neither there nor beside it"));
    CHECK(shop.run(fmt::format("sim moon --log a.csv --replay {}",
                               project_file("tests/release/0.1.0/moon.rec")))
              .err.empty());
}

TEST_CASE("a recording of a built-in scene from release 0.1.0 knows today's for the same", "[app]") {
    const std::string name = GENERATE("airfield", "forest", "million", "moon");
    Recording recording;
    recording.identity =
        load_scene(project_file("tests/release/0.1.0/scenes/" + name + ".toml")).text_identity;
    CHECK(was_recorded_in(recording, load_scene(name)));
    CHECK_FALSE(was_recorded_in(recording, load_scene("lunsim")));
}

TEST_CASE("a log and a recording survive a signal up to their last rows", "[app]") {
    const Workshop shop;
    const int signal = GENERATE(SIGINT, SIGTERM, SIGHUP);
    Process run{
        shop.command("sim rover.toml --seconds 14000 --log a.csv --record a.rec"), {}, shop.folder.path()};
    wait_until("it has run a second", [&] { return std::ranges::count(shop.read("a.rec"), '\n') > 60; });
    CHECK(run.stop(signal).status == 128 + signal);
    CHECK(parse_csv(shop.read("a.csv")).at("time_s").back() >= 1.0);
    CHECK_THAT(shop.read("a.csv"), EndsWith("\n"));
    CHECK_THAT(shop.read("a.rec"), EndsWith("\nend\n"));
    CHECK(shop.folder.files() == 4);
}

TEST_CASE("the window's log survives a signal", "[window]") {
    Desk desk{"moon"};
    wait_until("time has passed", [&] { return desk.latest("time_s") > 0.2; });
    CHECK(desk.stop(SIGHUP).status == 0);
    CHECK(desk.log().at("time_s").back() > 0.2);
}

TEST_CASE("standard output, pipes and links are written to, and not replaced", "[app]") {
    const Workshop shop;
    REQUIRE(shop.run("sim rover.toml --seconds 1 --log a.csv").status == 0);
    const std::string log = shop.read("a.csv");
    shop.shell(R"(run() { "$0" sim rover.toml --seconds 1 --log "$1"; }
        { echo before; run /dev/stdout; echo after; } >out
        echo before >added; run /dev/fd/3 3>>added
        mkfifo pipe; cat pipe >piped & run pipe; wait
        ln -s later link; run link)");
    CHECK(shop.read("out") == "before\n" + log + "after\n");
    CHECK(shop.read("added") == "before\n" + log);
    CHECK((shop.read("piped") == log && std::filesystem::is_fifo(shop.folder.path("pipe"))));
    CHECK(shop.read("later") == log);
}

TEST_CASE("a full disk is reported at once by its cause, and the old file stays", "[app]") {
    const Workshop shop;
    shop.folder.write("a.csv", "old");
    shop.folder.write("p.csv", "x,y\n0,0\n");
    using Case = std::pair<std::string, std::string>;
    for (const auto& [script, cause] :
         {Case{"\"$0\" sim rover.toml --seconds 14000 --record /dev/full --log /dev/stdout",
               "/dev/full: writing failed: No space left"},
          Case{"ulimit -f 8; \"$0\" sim rover.toml --seconds 14000 --log a.csv",
               "a.csv: writing failed: File too large"},
          Case{"\"$0\" probe rover.toml --points p.csv >/dev/full",
               "standard output: writing failed: No space left"},
          Case{"\"$0\" render rover.toml --poses poses.csv --size 64x64 --pipe >/dev/full",
               "standard output: writing failed: No space left"}}) {
        const Outcome outcome = shop.shell(script);
        CHECK(outcome.status == 1);
        CHECK_THAT(outcome.err, Contains(cause));
        CHECK(std::ranges::count(outcome.out, '\n') <= 2);
    }
    CHECK((shop.read("a.csv") == "old" && shop.folder.files() == 4));
}

TEST_CASE("a vehicle with a parameter at zero has a finite log, and its recording plays", "[app]") {
    const Workshop shop;
    using Case = std::pair<std::string, std::string>;
    const auto [kind, key] =
        GENERATE(Case{"helicopter", "engine_kw"}, Case{"helicopter", "losses_kw"},
                 Case{"helicopter", "hinge_offset_m"}, Case{"rover", "battery_wh"}, Case{"rover", "brake_n"});
    shop.folder.write("v.toml", fmt::format("format = 1\n{} = 0\n", key));
    shop.folder.write("s.toml",
                      fmt::format("format = 1\nvehicle = {{kind = '{}', file = 'v.toml'}}\n", kind));
    REQUIRE(shop.run("sim s.toml --seconds 2 --log a.csv --record a.rec").status == 0);
    CHECK_THAT(shop.read("a.csv") + shop.read("a.rec"), !Contains("inf") && !Contains("nan"));
    REQUIRE(shop.run("sim s.toml --replay a.rec --log b.csv").status == 0);
    CHECK(shop.read("a.csv") == shop.read("b.csv"));
}

TEST_CASE("an option takes effect or is warned of", "[app]") {
    const Workshop shop;
    REQUIRE(shop.run("sim rover.toml --seconds 0.05 --record a.rec").status == 0);
    REQUIRE(
        shop.run("render rover.toml --replay a.rec --fps 1 --size 8x8 --out-dir d --sun 200,45").err.empty());
    CHECK(nlohmann::json::parse(shop.read("d/000000_camera.json")).at("sun_azimuth_deg") == 200.0);
    shop.folder.write("sun.csv", "time_s,x,y,z,sun_azimuth,sun_elevation\n0,0,0,-320,200,45\n");
    shop.folder.write("hazy.toml", "format = 1\n[world]\nbody = 'moon'\nvisibility_m = 100\n");
    using Case = std::pair<std::string, std::string>;
    for (const auto& [line, warning] :
         {Case{"render rover.toml --size 8x8 --pipe --poses sun.csv --sun 1,1", "--sun has no effect"},
          Case{"render rover.toml --size 8x8 --pipe --poses sun.csv", "the eye is 320 m under the ground"},
          Case{"render rover.toml --size 8x8 --pipe --poses poses.csv --view chase", "--view has no effect"},
          Case{"render rover.toml --size 8x8 --pipe --poses poses.csv --stereo 1", "--stereo has no effect"},
          Case{"render rover.toml --size 8x8 --pipe --poses poses.csv --pose-axes flu",
               "--pose-axes has no effect"},
          Case{"sim rover.toml --seconds 1 --log a.csv --set haze=off", "--set haze has no effect"},
          Case{"serve rover.toml --fdm 0 --headless --seconds 0 --fov 20", "--fov has no effect"},
          Case{"check hazy.toml", "hazy.toml:4: visibility_m in [world] has no effect"}}) {
        const Outcome outcome = shop.run(line);
        CHECK(outcome.status == 0);
        CHECK_THAT(outcome.err, Contains(warning));
    }
}

TEST_CASE("a show-me view refuses one name for two outputs", "[app]") {
    const Folder folder;
    const Outcome outcome = run_eyepoint({"render", "--show-me", "cell_levels", "--out", folder.path("a.png"),
                                          "--labels", folder.path("a.png")});
    CHECK_THAT(outcome.err, Contains("named twice"));
    CHECK(folder.files() == 0);
}

TEST_CASE("import does not make up the other half of a map's origin", "[app]") {
    const Folder folder;
    const std::string map = folder.write(
        "a.geojson",
        R"({"type": "Feature", "properties": {"natural": "tree"}, "geometry": {"type": "Point", "coordinates": [7.42, 43.74]}})");
    const Outcome outcome =
        run_eyepoint({"import", map, "--latitude", "43.74", "--out", folder.path("a.toml")});
    CHECK_THAT(outcome.err, Contains("give both --latitude and --longitude"));
    CHECK(folder.files() == 1);
}

}  // namespace
}  // namespace eyepoint::test

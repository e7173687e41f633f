// What release 0.1.0 offered, and every later one must. The folder 0.1.0 holds what that release wrote and
// shipped, and is never edited. tests/package checks its headers, CMake targets and example.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/text.h"
#include "io/scene/scene_file.h"
#include "io/vehicle/preferences_file.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

std::string released(const std::string& name) { return project_file("tests/release/0.1.0/" + name); }

std::vector<Words> released_rows(const std::string& name, char separator) {
    const std::string text = read_bytes(released(name));
    std::vector<Words> rows;
    for (const std::string_view line : split(std::string_view{text}.substr(0, text.size() - 1), '\n')) {
        const std::vector<std::string_view> words = split(line, separator);
        rows.emplace_back(words.begin(), words.end());
    }
    return rows;
}

// New columns may follow the old.
void check_columns_begin(const std::string& table, const std::string& columns) {
    CHECK_THAT(table, StartsWith(columns + "\n") || StartsWith(columns + ","));
}

void check_keys(const nlohmann::json& object, std::string_view keys) {
    for (const std::string_view key : split(keys, ' ')) {
        CAPTURE(key);
        CHECK(object.contains(key));
    }
}

TEST_CASE("every command of 0.1.0 has all the flags that it had", "[release]") {
    const std::vector<Words> commands = released_rows("flags.txt", ' ');
    REQUIRE(commands.size() == 11);
    for (const Words& row : commands) {
        const std::string help = run_eyepoint({row[0], "--help"}).out;
        CHECK_THAT(help, Contains("eyepoint " + row[0] + " "));
        for (const std::string& flag : std::span{row}.subspan(1))
            CHECK_THAT(help, Contains("\n  " + flag + " ") || Contains("," + flag + " "));
    }
    CHECK_THAT(run_eyepoint({"--version"}).out, StartsWith("eyepoint "));
}

TEST_CASE("every feature of 0.1.0 takes all the values that it took", "[release]") {
    const std::vector<Words> features = released_rows("features.txt", ' ');
    REQUIRE(features.size() == 40);
    const std::string listed = "\n" + run_eyepoint({"features"}).out;
    Words command{"check", "cell-lab"};
    for (const Words& row : features) {
        CHECK_THAT(listed, Contains("\n" + row[0] + " "));
        const Words ends{"0", row[1].substr(3)};
        const std::vector<std::string_view> choices = split(row[1], '|');
        for (const std::string& value :
             row[1].starts_with("0..") ? ends : Words{choices.begin(), choices.end()})
            command.insert(command.end(), {"--set", fmt::format("{}={}", row[0], value)});
    }
    const Outcome outcome = run_eyepoint(command);
    CAPTURE(outcome.err);
    CHECK(outcome.status == 0);
}

TEST_CASE("the outputs of 0.1.0 keep their columns, keys and names", "[release]") {
    const Folder folder;
    const std::string scene = folder.write("flat.toml", "format = 1\n");
    check_columns_begin(run_eyepoint({"trim", "--speeds", "0"}).out,
                        "speed_m_s,power_kw,collective_deg,pitch_deg,roll_deg,cyclic_forward_deg,"
                        "cyclic_right_deg,tail_deg,inflow_m_s");
    check_columns_begin(
        run_eyepoint({"probe", scene, "--points", folder.write("p.csv", "east_m,north_m\n0,0\n")}).out,
        "east_m,north_m,height_m,slope_east,slope_north,sunlit");
    run_eyepoint(
        {"serve", scene, "--fdm", "0", "--headless", "--seconds", "0", "--log", folder.path("s.csv")});
    check_columns_begin(read_bytes(folder.path("s.csv")),
                        "time_s,east_m,north_m,up_m,heading_deg,pitch_deg,roll_deg");
    check_keys(
        nlohmann::json::parse(
            run_eyepoint({"bench", scene, "--size", "8x8", "--frames", "1", "--fills", "--json"}).out),
        "frames frame_ms_median frame_ms_p99 first_frame_ms traverse_ms_median objects_total "
        "objects_drawn trees_total triangles peak_memory_mb renderer fill_ms_median frame_fills_median "
        "pass_ms_median");

    run_eyepoint({"render", scene, "--size", "8x8", "--stereo", "1", "--out-dir", folder.path("set"),
                  "--poses", folder.write("poses.csv", "time_s,east_m,north_m,up_m\n0,0,0,10\n")});
    for (const char* eye : {"", "right_"})
        for (const char* name : {"color.png", "depth.tif", "labels.png", "camera.json"})
            CHECK(std::filesystem::exists(folder.path(fmt::format("set/000000_{}{}", eye, name))));
    const nlohmann::json camera = nlohmann::json::parse(read_bytes(folder.path("set/000000_camera.json")));
    check_keys(camera,
               "time_s convention curvature_per_m sun_azimuth_deg sun_elevation_deg scene_identity pipeline");
    check_keys(
        camera.at("channels").at(0),
        "size_px focal_px centre_px east_m north_m up_m heading_deg pitch_deg roll_deg world_from_camera");
}

TEST_CASE("a recording of 0.1.0 replays to the log that it had, and a new run has its columns", "[release]") {
    const std::string name = GENERATE("forest", "moon");
    const Folder folder;
    const std::string old_log = read_bytes(released(name + ".csv"));
    const std::string columns = old_log.substr(0, old_log.find('\n'));
    REQUIRE(run_eyepoint({"sim", name, "--replay", released(name + ".rec"), "--log", folder.path("a.csv")})
                .status == 0);
    check_columns_begin(read_bytes(folder.path("a.csv")), columns);
    const Columns replayed = parse_csv(read_bytes(folder.path("a.csv")));
    for (const Columns::value_type& column : parse_csv(old_log)) {
        CAPTURE(column.first);
        CHECK(replayed.at(column.first) == column.second);
    }
    REQUIRE(run_eyepoint({"sim", name, "--seconds", "0.1", "--log", folder.path("b.csv")}).status == 0);
    check_columns_begin(read_bytes(folder.path("b.csv")), columns);
}

TEST_CASE("the settings of 0.1.0 are read whole", "[release]") {
    const Folder folder;
    const LoadedPreferences loaded =
        load_preferences(folder.write("settings.toml", read_bytes(released("settings.toml"))));
    CHECK(loaded.complaint.empty());
    CHECK(loaded.preferences.features ==
          std::map<std::size_t, int>{{feature_row("edge_fade"), 0}, {feature_row("target_fps"), 45}});
    CHECK(loaded.preferences.bindings.axes[0] == Binding{"Stick", 2, true, 0.05, 0.3});
}

TEST_CASE("the scenes of 0.1.0 open with the ground that they had, and their names are built in",
          "[release]") {
    const std::string listed = "\n" + run_eyepoint({"scenes"}).out;
    const std::vector<Words> rows = released_rows("ground.csv", ',');
    REQUIRE(rows.size() == 1 + 7 * 4);
    std::map<std::string, Scene> scenes;
    for (const Words& row : std::span{rows}.subspan(1)) {
        CAPTURE(row);
        CHECK_THAT(listed, Contains("\n" + row[0] + " "));
        if (!scenes.contains(row[0]))
            scenes.emplace(row[0], load_scene(released("scenes/" + row[0] + ".toml")));
        CHECK_THAT(scenes.at(row[0]).world->terrain().height_m({std::stod(row[1]), std::stod(row[2])}),
                   WithinAbs(std::stod(row[3]), 1e-4));  // its last digit
    }
}

TEST_CASE("the vehicles and species of 0.1.0 open", "[release]") {
    const std::string vehicle = GENERATE("helicopter", "rover");
    std::string text = fmt::format("format = 1\n[vehicle]\nkind = '{}'\nfile = '{}'\n", vehicle,
                                   released("vehicles/" + vehicle + ".toml"));
    for (const std::string species : {"birch", "broadleaf", "bush", "conifer"})
        text += fmt::format("[[species]]\nname = 'old {}'\nfile = '{}'\n", species,
                            released("species/" + species + ".toml"));
    const Outcome outcome = run_eyepoint({"check", Folder{}.write("scene.toml", text)});
    CHECK(outcome.status == 0);
    CHECK(outcome.err.empty());
}

}  // namespace
}  // namespace eyepoint::test

// One fuzzer for all the readers of users' files and hosts' packets. EYEPOINT_READER chooses one, and without
// it the program lists them. A reader may refuse what it is given, but only with the error that it promises.
#include <fmt/format.h>
#include <unistd.h>

#include <fstream>
#include <map>

#include "core/text.h"
#include "io/geo/crater_catalogue.h"
#include "io/geo/elevation_file.h"
#include "io/geo/height_units.h"
#include "io/geo/points_file.h"
#include "io/geo/poses_file.h"
#include "io/geo/raster_text.h"
#include "io/maps/map_file.h"
#include "io/media/model_file.h"
#include "io/media/picture_file.h"
#include "io/runs/lesson_file.h"
#include "io/runs/recording_file.h"
#include "io/scene/scene_file.h"
#include "io/scene/species_file.h"
#include "io/text/toml_section.h"
#include "io/vehicle/controls_file.h"
#include "io/vehicle/logbook.h"
#include "io/vehicle/preferences_file.h"
#include "io/vehicle/vehicle_file.h"
#include "link/fdm_packet.h"
#include "link/image_generator.h"

namespace eyepoint {
namespace {

using Path = std::filesystem::path;

struct Input {
    Path path;
    std::string_view bytes;

    [[nodiscard]] std::span<const std::uint8_t> datagram() const {
        return {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
    }
    // For a reader that must be told a kind, so that every kind is tried.
    [[nodiscard]] VehicleKind some_vehicle() const { return static_cast<VehicleKind>(bytes.size() % 3); }
};

void use(const auto& /*result*/) {}

void read_heights(const Input& input) {
    ElevationRequest request{.path = input.path};
    if (input.path.extension() == ".r16") request.spacing_m = request.white_m = 100.0;
    use(read_elevation(request));
}

void read_map(const Input& input) {
    MapFile file = read_map_file({.path = input.path});
    MapFeatures features;
    for (TaggedShape& shape : file.shapes) add_feature(std::move(shape), features, file.unused);
}

// Lines of KEY=VALUE.
Tags pairs_in(const Input& input) {
    Tags pairs;
    for (const std::string_view line : split(input.bytes, '\n'))
        if (const std::size_t at = line.find('='); at != std::string_view::npos)
            pairs.emplace(line.substr(0, at), line.substr(at + 1));
    return pairs;
}

// Few changes to a map file leave it whole enough for GDAL to hand its tags on.
void read_tags(const Input& input) {
    using enum TaggedShape::Kind;
    Tags tags = pairs_in(input);
    if (!keep_useful_tags(tags)) return;
    const Line square{{0.0, 0.0}, {20.0, 0.0}, {20.0, 20.0}, {0.0, 20.0}};
    MapFeatures features;
    Unused unused;
    for (const TaggedShape::Kind kind : {point, line, polygon})
        add_feature({kind, {square}, tags}, features, unused);
}

void assign_settings(const Input& input) {
    Settings settings;
    for (const auto& [name, value] : pairs_in(input)) settings.assign(name, value, {"--set"});
}

void read_words(const Input& input) {
    use(height_unit_m(input.bytes));
    use(parse_length_m(input.bytes));
    use(parse_days_after_2000(input.bytes));
    std::vector<std::string> lines;
    for (const std::string_view line : split(input.bytes, '\n')) lines.emplace_back(line);
    use(Opening::of_lines(lines));
}

class DegreeMap final : public Map {
public:
    [[nodiscard]] Place place_of(LatLon point) const override {
        return 1e5 * Place{point.longitude_deg, point.latitude_deg};
    }
    [[nodiscard]] LatLon lat_lon_of(Place place) const override { return {1e-5 * place.y, 1e-5 * place.x}; }
};

void obey_host(const Input& input) {
    static const World world{WorldPlan{}};
    const DegreeMap map;
    const EntityTypes types;
    cigi::ImageGenerator generator{world, map, types, 0};
    generator.obey(cigi::parse_message(input.datagram()));
    use(generator.begin_frame(0.02, {}));
}

// Each is named as its file would be, since readers go by the ending.
const std::map<std::string_view, void (*)(const Input&)> readers{
    {"cigi.bin", obey_host},
    {"controls.csv", [](const Input& input) { use(read_controls(input.path, input.some_vehicle())); }},
    {"craters.csv", [](const Input& input) { use(read_crater_catalogue(input.path, Body::moon, {})); }},
    {"fdm.bin", [](const Input& input) { use(parse_fdm(input.datagram())); }},
    {"flight.rec", [](const Input& input) { use(read_recording(input.path)); }},
    {"grid.asc", read_heights},
    {"heights.r16", read_heights},
    {"heights.vrt", read_heights},
    {"heights.xyz", read_heights},
    {"lesson.toml", [](const Input& input) { use(load_lesson(input.path)); }},
    {"map.osm", read_map},
    {"model.gltf", [](const Input& input) { use(read_model(input.path, Label::structure)); }},
    {"picture.png", [](const Input& input) { use(decode_picture(input.bytes, {"picture"})); }},
    {"place.tfw",
     [](const Input& input) {
         use(read_world_file({"place.tfw", std::string{input.bytes}}));
     }},
    {"points.csv", [](const Input& input) { use(read_points(input.path, Body::earth, {})); }},
    {"poses.csv", [](const Input& input) { use(read_pose_path(input.path, {})); }},
    {"scene.toml", [](const Input& input) { use(load_scene(input.path)); }},
    {"scores.toml", [](const Input& input) { use(Logbook{input.path.parent_path()}); }},
    {"set.txt", assign_settings},
    {"settings.toml", [](const Input& input) { use(load_preferences(input.path)); }},
    {"species.toml", [](const Input& input) { use(read_species_file(input.path)); }},
    {"tags.txt", read_tags},
    {"vehicle.toml",
     [](const Input& input) {
         VehicleStart start{.kind = input.some_vehicle()};
         read_vehicle_file(input.path, start);
     }},
    {"words.txt", read_words},
};

std::string_view chosen;

}  // namespace
}  // namespace eyepoint

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*words*/) {
    using namespace eyepoint;
    if (const char* name = std::getenv("EYEPOINT_READER")) chosen = name;
    if (readers.contains(chosen)) return 0;
    for (const auto& reader : readers) fmt::print("{}\n", reader.first);
    std::exit(chosen.empty() ? EXIT_SUCCESS : EXIT_FAILURE);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace eyepoint;
    // Some readers keep a copy of a bad file beside it.
    const Path folder = fmt::format("input-{}", getpid());
    std::filesystem::create_directory(folder);
    const Input input{folder / chosen, {reinterpret_cast<const char*>(data), size}};
    std::ofstream{input.path, std::ios::binary} << input.bytes;
    try {
        readers.at(chosen)(input);
    } catch (const InputError& error) {
        use(error);
    } catch (const BadDatagram& error) {
        use(error);
    }
    std::filesystem::remove_all(folder);
    return 0;
}

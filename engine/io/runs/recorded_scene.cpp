#include "io/runs/recorded_scene.h"

namespace eyepoint {
namespace {

// Release 0.1.0 knew a scene by a digest of its text. Each built-in one's stands here beside its identity
// today. They have only gained things since: tasks, titles, and the forest's river and farms.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> released_scenes{
    {{"24e4eed33797705a", "79c85d81d0f09d99-0000000000000001"},
     {"a8a48f3d75a7f98f", "79de71ced157a32b-0000000000000001"},
     {"e6a06a299952bce5", "e1f508b26be00551-0000000000000001"},
     {"a2ba86f38d72fa3f", "6a0b938c04d74635-0000000000000001"}}};

// Where it was, and then where it would be if a folder that holds both had moved.
std::vector<std::filesystem::path> places_of_scene(const std::filesystem::path& scene,
                                                   const std::filesystem::path& recording) {
    constexpr int most_levels = 4;
    std::vector<std::filesystem::path> places;
    std::error_code ignored;
    const auto look_at = [&](const std::filesystem::path& place) {
        const auto is_same = [&](const std::filesystem::path& known) {
            return equivalent(known, place, ignored);
        };
        if (is_regular_file(place, ignored) && std::ranges::none_of(places, is_same)) places.push_back(place);
    };
    look_at(scene);
    std::filesystem::path folder = absolute(recording).lexically_normal().parent_path();
    for (int up = 0; up < most_levels; ++up, folder = folder.parent_path()) {
        std::filesystem::path old_folder = scene.lexically_normal().parent_path();
        for (int down = 0; down < most_levels; ++down, old_folder = old_folder.parent_path())
            look_at(folder / scene.lexically_normal().lexically_relative(old_folder));
    }
    return places;
}

}  // namespace

bool was_recorded_in(const Recording& recording, const Scene& scene) {
    return recording.identity == scene.identity || recording.identity == scene.text_identity ||
           std::ranges::count(released_scenes, std::pair<std::string_view, std::string_view>{
                                                   recording.identity, scene.identity}) > 0;
}

std::string scene_of_recording(const Recording& recording, const std::filesystem::path& path) {
    if (!std::filesystem::path{recording.scene}.is_absolute()) return recording.scene;
    const std::vector<std::filesystem::path> found = places_of_scene(recording.scene, path);
    if (found.empty())
        throw InputError{
            {path},
            fmt::format("its scene, {}, is neither there nor beside it; name the scene before --replay",
                        recording.scene)};
    const auto is_the_one = [&](const std::filesystem::path& scene) {
        try {
            return was_recorded_in(recording, load_scene(scene));
        } catch (const InputError&) {
            return false;
        }
    };
    const auto same = found.size() > 1 ? std::ranges::find_if(found, is_the_one) : found.end();
    return same != found.end() ? *same : found.front();
}

}  // namespace eyepoint

#include "app/commands/frame_folder.h"

#include <zlib.h>

#include "core/text.h"
#include "io/media/image_files.h"
#include "io/text/output_file.h"

namespace eyepoint {
namespace {

constexpr const char* linear_ending = "linear.tif";
// Only the last may be missing.
constexpr std::array<const char*, 4> picture_endings{"color.png", "depth.tif", "labels.png", linear_ending};
constexpr const char* camera_ending = "camera.json";

// Nothing if the name is not that of a frame's file.
std::optional<double> frame_number_in(std::string_view name) {
    const auto ends_it = [&](const char* ending) { return name.ends_with(ending); };
    if (!ends_it(camera_ending) && std::ranges::none_of(picture_endings, ends_it)) return std::nullopt;
    return parse_number(name.substr(0, name.find('_')));
}

bool lists_linear(const std::string& camera_file) {
    return camera_file.find(linear_ending) != std::string::npos;
}

std::string camera_text(nlohmann::ordered_json camera, std::span<const std::string> pictures) {
    for (std::size_t i = 0; const std::string& bytes : pictures)
        camera["crc32"][picture_endings.at(i++)] =
            fmt::format("{:08x}", crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
    return camera.dump(2) + '\n';
}

}  // namespace

FrameFolder::FrameFolder(std::filesystem::path path, ivec2 own_frames, std::size_t all_frames)
    : path_{std::move(path)} {
    make_folder(path_);
    std::error_code ignored;
    for (const std::filesystem::directory_entry& entry :
         std::filesystem::directory_iterator{path_, ignored}) {
        const std::string name = entry.path().filename();
        const std::string_view drafted = drafted_name(name);
        const std::optional<double> number = frame_number_in(drafted.empty() ? name : drafted);
        if (!number) continue;
        const bool surplus = *number >= static_cast<double>(all_frames);
        if (!drafted.empty() && (surplus || (*number >= own_frames[0] && *number < own_frames[1])))
            remove_abandoned_draft(entry.path());
        if (surplus && name.substr(name.find('_') + 1) == camera_ending) ++surplus_frames_;
    }
}

bool FrameFolder::holds(const std::string& stem, const nlohmann::ordered_json& camera,
                        LinearLight linear) const {
    const std::string written = read_earlier_output(path_ / (stem + camera_ending));
    if (written.empty()) return false;
    const bool has_linear = linear == LinearLight::included || lists_linear(written);
    std::vector<std::string> pictures;
    for (const char* ending : std::span{picture_endings}.first(picture_endings.size() - (has_linear ? 0 : 1)))
        pictures.push_back(read_earlier_output(path_ / (stem + ending)));
    return written == camera_text(camera, pictures);
}

void FrameFolder::refuse_to_replace_inputs(const std::string& stem) const {
    for (const char* ending : picture_endings) refuse_to_replace_input(path_ / (stem + ending));
    refuse_to_replace_input(path_ / (stem + camera_ending));
}

// The camera's file goes last, and marks the frame as done.
void FrameFolder::write(const std::string& stem, const Pictures& pictures,
                        nlohmann::ordered_json camera) const {
    const auto write_file = [&](const char* ending, std::string_view bytes) {
        OutputFile file{path_ / (stem + ending)};
        file.write(bytes);
        file.commit();
    };
    std::vector<std::string> encoded{encode_png(pictures.colour), encode_tiff(pictures.depth_m),
                                     encode_png(pictures.labels)};
    std::error_code ignored;
    if (!pictures.linear.values().empty()) encoded.push_back(encode_tiff(pictures.linear));
    // The light of the frame that this replaces must not stay beside it.
    if (lists_linear(read_earlier_output(path_ / (stem + camera_ending))))
        std::filesystem::remove(path_ / (stem + linear_ending), ignored);
    std::filesystem::remove(path_ / (stem + camera_ending), ignored);
    for (std::size_t i = 0; i < encoded.size(); ++i) write_file(picture_endings.at(i), encoded.at(i));
    write_file(camera_ending, camera_text(std::move(camera), encoded));
}

}  // namespace eyepoint

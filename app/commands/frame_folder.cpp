#include "app/commands/frame_folder.h"

#include <zlib.h>

#include "core/parallel.h"
#include "core/text.h"
#include "io/media/image_files.h"
#include "io/sensors/exports.h"
#include "io/text/output_file.h"

namespace eyepoint {
namespace {

// Every frame has the first three.
constexpr std::array picture_endings{"color.png",  "depth.tif",     "labels.png",
                                     "linear.tif", "instances.tif", FrameFolder::objects_ending,
                                     "flow.flo"};
using FrameFiles = std::array<std::optional<std::string>, picture_endings.size()>;
constexpr const char* camera_ending = "camera.json";

// Nothing if the name is not that of a frame's file.
std::optional<double> frame_number_in(std::string_view name) {
    const auto ends_it = [&](const char* ending) { return name.ends_with(ending); };
    if (!ends_it(camera_ending) && std::ranges::none_of(picture_endings, ends_it)) return std::nullopt;
    return parse_number(name.substr(0, name.find('_')));
}

bool lists_file(const std::string& camera_file, const char* ending) {
    return camera_file.find(fmt::format("\"{}\"", ending)) != std::string::npos;
}

std::string camera_text(nlohmann::ordered_json camera, const FrameFiles& files) {
    for (std::size_t i = 0; i < files.size(); ++i)
        if (const std::optional<std::string>& bytes = files.at(i))
            camera["crc32"][picture_endings.at(i)] = fmt::format(
                "{:08x}", crc32_z(0, reinterpret_cast<const Bytef*>(bytes->data()), bytes->size()));
    return camera.dump(2) + '\n';
}

FrameFiles encode_frame(const Pictures& pictures, const Image<vec2>& flow_px) {
    FrameFiles files;
    side_by_side([&] { files[0] = encode_png(pictures.colour); },
                 [&] {
                     files[1] = encode_tiff(pictures.depth_m);
                     files[2] = encode_png(pictures.labels);
                     if (!pictures.linear.values().empty()) files[3] = encode_tiff(pictures.linear);
                     if (!flow_px.values().empty()) files[6] = encode_flo(flow_px);
                     if (pictures.instances.values().empty()) return;
                     files[4] = encode_tiff(pictures.instances);
                     files[5] = objects_json(instance_masks(pictures.instances, pictures.labels),
                                             pictures.labels.size());
                 });
    return files;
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
                        FrameExtras extras) const {
    const std::string written = read_earlier_output(path_ / (stem + camera_ending));
    if (written.empty()) return false;
    const std::array wanted{true, true, true, extras.linear, extras.instances, extras.instances, extras.flow};
    FrameFiles files;
    for (std::size_t i = 0; i < files.size(); ++i)
        if (wanted.at(i) || lists_file(written, picture_endings.at(i)))
            files.at(i) = read_earlier_output(path_ / (stem + picture_endings.at(i)));
    return written == camera_text(camera, files);
}

bool FrameFolder::lists_objects(const std::string& stem, const nlohmann::ordered_json& camera) const {
    const std::string written = read_earlier_output(path_ / (stem + camera_ending));
    const std::string expected = camera.dump(2);
    // The checksums come last, before the closing line.
    return written.starts_with(std::string_view{expected}.substr(0, expected.rfind('\n'))) &&
           lists_file(written, objects_ending);
}

void FrameFolder::refuse_to_replace_inputs(const std::string& stem) const {
    for (const char* ending : picture_endings) refuse_to_replace_input(path_ / (stem + ending));
    refuse_to_replace_input(path_ / (stem + camera_ending));
}

EncodedFrame EncodedFrame::of(std::string stem, const Pictures& pictures, const Image<vec2>& flow_px,
                              nlohmann::ordered_json camera) {
    FrameFiles files = encode_frame(pictures, flow_px);
    std::string text = eyepoint::camera_text(std::move(camera), files);
    return {std::move(stem),
            {std::make_move_iterator(files.begin()), std::make_move_iterator(files.end())},
            std::move(text)};
}

// The camera's file goes last, and marks the frame as done.
void FrameFolder::write(const EncodedFrame& frame) const {
    const auto& [stem, files, text] = frame;
    const std::string earlier = read_earlier_output(path_ / (stem + camera_ending));
    std::error_code ignored;
    // The extras of the frame that this replaces must not stay beside it.
    for (const char* ending : std::span{picture_endings}.subspan(3))
        if (lists_file(earlier, ending)) std::filesystem::remove(path_ / (stem + ending), ignored);
    std::filesystem::remove(path_ / (stem + camera_ending), ignored);
    for (std::size_t i = 0; i < files.size(); ++i)
        if (const std::optional<std::string>& bytes = files.at(i))
            write_whole_file(path_ / (stem + picture_endings.at(i)), *bytes);
    write_whole_file(path_ / (stem + camera_ending), text);
}

}  // namespace eyepoint

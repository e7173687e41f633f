#include "reference/segment/video_channel.h"

#include <algorithm>

#include "scene/frame/host_shading.h"

namespace eyepoint::segment {
namespace {

constexpr int unit = 4096;
constexpr int brightest = 4 * unit - 1;
constexpr unsigned all_subpixels = 0xffff;
constexpr unsigned middle_subpixel = 1U << (2 * subpixels + 2);
constexpr int z_steps = 32 * 32;  // 32 octaves

std::size_t step_of(Distance z) {
    return static_cast<std::size_t>(
        std::clamp((z.bits - Distance::of(near_plane_m).bits) / 4, 0, z_steps - 1));
}

}  // namespace

struct VideoChannel::Pixel {
    glm::ivec3 sum{0};
    unsigned taken = 0;
    float depth_m = std::numeric_limits<float>::infinity();
    Label label = Label::sky;
};

VideoChannel::VideoChannel(const DrawList& list, std::span<const Header> headers)
    : list_{list}, headers_{headers} {
    glsl::Shading shading{list};
    shading.fog_visibility_m = 1e12f;
    const vec3 ahead{list.view.eye.rotation * forward_axis};
    for (int step = 0; step < z_steps; ++step) {
        const auto haze = shading.haze_along(
            ahead,
            Distance{static_cast<std::uint16_t>(Distance::of(near_plane_m).bits + 4 * step + 2)}.metres());
        air_.push_back({shading.kept_by(haze) * float{unit}, haze.added * shading.exposure * float{unit}});
    }
    // Exposure scales a polygon's colour as it is loaded.
    shading.exposure = 1.0f;
    for (int light = 0; light <= brightest; light += 4)
        exposed_.push_back(
            static_cast<int>(unit * shading.exposed(vec3{static_cast<float>(light) / unit}).x));
    for (int shown = 0; shown <= unit; ++shown)
        encoded_.push_back(to_byte(shading.encoded(vec3{static_cast<float>(shown) / unit}).x));
    exposure_ = FrameBlock::of(list, list.view.size_px, true).exposure;
}

void VideoChannel::add(const Segment& segment, std::span<Pixel> pixels) const {
    // On each row of subpixels: the first whose centre is covered, and the one after the last.
    std::array<ivec2, subpixels> rows{};
    ivec2 extent{std::numeric_limits<int>::max(), 0};
    const int twice_height = 2 * (segment.bottom - segment.top);
    for (int row = segment.top; row < segment.bottom; ++row) {
        const int down = 2 * (row - segment.top) + 1;
        const auto x_of = [&](const Segment::Side& side, int rounding) {
            return (side.x_top * (twice_height - down) + side.x_bottom * down + twice_height / 2 + rounding) /
                   twice_height;
        };
        const ivec2 span =
            rows[static_cast<std::size_t>(row)] = {x_of(segment.left, -1), x_of(segment.right, 0)};
        extent = {std::min(extent[0], span[0]), std::max(extent[1], span[1])};
    }

    const Header& header = headers_[segment.polygon];
    const glm::ivec3 colour{
        glm::min(header.is_light() ? square(header.colour) : header.colour * exposure_, 64.0f) * float{unit}};
    const float left_px = 0.5f * static_cast<float>(segment.left.x_top + segment.left.x_bottom) / subpixels;
    const float per_px =
        1.0f / std::max(0.5f * static_cast<float>(segment.right.x_top + segment.right.x_bottom) / subpixels -
                            left_px,
                        0.25f);
    const int end = std::min((extent[1] + subpixels - 1) / subpixels, static_cast<int>(pixels.size()));
    for (int x = extent[0] / subpixels; x < end; ++x) {
        Pixel& pixel = pixels[static_cast<std::size_t>(x)];
        if (pixel.taken == all_subpixels) continue;
        unsigned mask = 0;
        for (unsigned row = segment.top; row < segment.bottom; ++row) {
            const ivec2 span = glm::clamp(rows[row] - subpixels * x, 0, subpixels);
            mask |= (((1U << span[1]) - 1U) & ~((1U << span[0]) - 1U)) << (subpixels * row);
        }
        if ((mask &= ~pixel.taken) == 0) continue;

        const float across = saturate((static_cast<float>(x) + 0.5f - left_px) * per_px);
        const int intensity =
            segment.left.intensity +
            static_cast<int>(across * static_cast<float>(segment.right.intensity - segment.left.intensity));
        const float z_m = glm::mix(segment.left.z.metres(), segment.right.z.metres(), across);
        const int count = std::popcount(mask);
        if ((mask & middle_subpixel) != 0 && pixel.label == Label::sky &&
            (!header.is_light() || (intensity >= 128 && z_m < 1e6f))) {
            pixel.label = header.label;
            pixel.depth_m = z_m;
        }
        // A light adds to what is behind it, and has had its haze already.
        if (header.is_light()) {
            pixel.sum += colour * intensity / 256 * intensity / 256 * count;
            continue;
        }
        const Air& air = air_[step_of(Distance::of(z_m))];
        const auto exposed = [&](int channel) {
            const auto light = std::int64_t{colour[channel]} * intensity / 256 * air.kept[channel] / unit +
                               air.added[channel];
            return exposed_[static_cast<std::size_t>(std::min<std::int64_t>(light, brightest)) / 4];
        };
        pixel.sum += glm::ivec3{exposed(0), exposed(1), exposed(2)} * count;
        pixel.taken |= mask;
    }
}

void VideoChannel::scan(const SegmentMemory& memory, std::size_t line, Pictures& pictures) const {
    std::vector<Pixel> pixels(static_cast<std::size_t>(list_.view.size_px.x));
    memory.for_each_on(line, [&](const Segment& segment) { add(segment, pixels); });

    // The sky is the background. It is worked out at every sixteenth pixel.
    constexpr int stride = 16;
    const auto y = static_cast<int>(line);
    glsl::Shading shading{list_};
    shading.sun_light = shading.high_sun_light = vec3{0.0f};
    shading.fog_visibility_m = 1e12f;
    const glm::mat3 axes = pixel_axes(list_.view);
    std::array<glm::ivec3, 2> sky{};
    int sky_from = -stride;
    for (int x = 0; const Pixel& pixel : pixels) {
        const int open = square(subpixels) - std::popcount(pixel.taken);
        if (open > 0 && x >= sky_from + stride) {
            sky_from = x / stride * stride;
            for (const int end : {0, 1}) {
                const vec3 root =
                    5.5f - glm::sqrt(30.25f - 10.0f * shading.sky_colour(glm::normalize(
                                                          axes * vec3{sky_from + end * stride, y,
                                                                      1.0f})));  // undoes the encoding
                sky.at(static_cast<std::size_t>(end)) = root * root * float{unit};
            }
        }
        const glm::ivec3 shown = glm::clamp(
            (pixel.sum + (sky[0] + (sky[1] - sky[0]) * (x % stride) / stride) * open) / square(subpixels), 0,
            unit);
        const auto encoded = [&](int value) { return encoded_[static_cast<std::size_t>(value)]; };
        pictures.colour(x, y) = {encoded(shown.r), encoded(shown.g), encoded(shown.b), 255};
        pictures.depth_m(x, y) = pixel.depth_m;
        pictures.labels(x++, y) = pixel.label;
    }
}

}  // namespace eyepoint::segment

#include "render/software/tree_scan_pass.h"

#include "core/parallel.h"
#include "render/gl/overlay.h"
#include "render/software/depth_scan.h"
#include "render/software/scannable_cells.h"
#include "scene/drawing/cell_quads.h"
#include "scene/frame/host_shading.h"
#include "texture/level_sheets.h"

namespace eyepoint {
namespace {

static_assert(scan_spare_columns >= face_spare_columns);

constexpr std::size_t most_runs = 64;
constexpr double most_screens = 8.0;  // that their pictures may add up to
constexpr std::size_t trees_in_a_share = 128;

// What tree.vert does.
class CornerLighting {
public:
    explicit CornerLighting(const Pass& pass)
        : shading_{pass.list},
          to_pixels_{pass.to_pixels()},
          fog_{pass.shaders.fog},
          lamp_{pass.list.lamp.has_value()} {
        for (const Pose& lamp : pass.list.other_lamps) other_lamps_.emplace_back(shading_).move_lamp(lamp);
    }

    [[nodiscard]] std::array<ScanCorner, 4> corners_of(std::span<const CellVertex, 4> face) {
        // Only fog changes much across one face.
        auto haze = shading_.leaf_haze(0.5f * (face[0].position_m + face[2].position_m) + 1e-6f);
        std::array<ScanCorner, 4> corners{};
        for (std::size_t i = 0; const CellVertex& vertex : face) {
            const vec3& at_m = vertex.position_m;
            if (fog_) haze = shading_.leaf_haze(at_m + 1e-6f);
            const auto chord =
                shading_.leaf_chord(lamp_ ? vertex.light + lamps_on_leaves(at_m) : vertex.light, haze);
            corners[i++] = {to_pixels_ * at_m, vec2{vertex.map_point}, chord.gain, chord.veil};
        }
        return corners;
    }

    [[nodiscard]] vec2 opacities_of(const CellVertex& vertex) {
        return vertex.opacity *
               shading_.edge_fade(vertex.sine_to_sight, shading_.edge_gone_sine, shading_.edge_whole_sine) *
               vec2{vertex.share[1] - vertex.share[0], vertex.share[0]};
    }

    [[nodiscard]] int half_levels_of(vec2 cells_per_px) {
        return static_cast<int>(
            shading_.face_half_levels(shading_.cell_level(cells_per_px.x, 0.0f, 0.0f, cells_per_px.y)));
    }

private:
    [[nodiscard]] vec3 lamps_on_leaves(vec3 at_m) {
        vec3 light = shading_.lamp_on_leaves(at_m);
        for (glsl::Shading& other : other_lamps_) light += other.lamp_on_leaves(at_m);
        return light;
    }

    glsl::Shading shading_;
    std::vector<glsl::Shading> other_lamps_;
    glm::mat3 to_pixels_;
    bool fog_;
    bool lamp_;
};

}  // namespace

bool TreeScanPass::suits(const Pass& pass) {
    return pass.options.scan.trees && pass.in_software && cells_scannable(pass) &&
           pass.options.cells.translucency && !pass.list.objects.trees.empty();
}

const Image<Rgba8>& TreeScanPass::cells_of(const Flora& flora, int map, int half_levels) {
    const CellMap& own = flora.map(map);
    const auto level = static_cast<std::size_t>(half_levels / 2);
    if (half_levels % 2 == 0) return own.levels[level];
    return blends_[static_cast<std::size_t>(map)].get([&] {
        std::vector<Image<Rgba8>> blends(own.levels.size() - 1);
        for (std::size_t i = 1; i < blends.size(); ++i)
            blends[i] = blended_level(own, static_cast<float>(i) + 0.5f, MapEdges::hold);
        return blends;
    })[level];
}

void TreeScanPass::lay_out(const Pass& pass, Share& share) {
    const Flora& flora = *pass.scenery.flora;
    const QuadBuilder builder{pass.list};
    CornerLighting lighting{pass};
    std::vector<CellVertex> vertices;
    for (const Layer& layer : share.layers) {
        vertices.clear();
        builder.add(pass.list.objects.trees[layer.index], layer.share, vertices);
        for (std::size_t quad = 0; quad < vertices.size(); quad += 4) {
            const std::span<const CellVertex, 4> face{&vertices[quad], 4};
            const int half_levels =
                lighting.half_levels_of(tree_cells_per_px(face, 1.0f / pass.frame.pixel_rad));
            if (const std::optional<ScanFace> ready =
                    ScanFace::of(lighting.corners_of(face),
                                 cells_of(flora, static_cast<int>(face[0].map_point.z), half_levels),
                                 lighting.opacities_of(face[0]), pass.size_px))
                share.faces.push_back(*ready);
        }
    }
}

bool TreeScanPass::prepare(const Pass& pass) {
    if (flora_.lock() != pass.scenery.flora) {
        flora_ = pass.scenery.flora;
        blends_.clear();
        blends_.resize(static_cast<std::size_t>(pass.scenery.flora->count() * Flora::maps_per_species));
    }
    shares_.clear();
    first_layers_.clear();
    const std::span layers{pass.list.layers};
    const auto is_tree = [&](std::size_t layer) { return layers[layer].kind == Layer::Kind::tree; };
    for (std::size_t end = layers.size(); end > 0; --end) {
        std::size_t first = end;
        while (first > 0 && is_tree(first - 1)) --first;
        if (first == end) continue;
        while (end > first) {
            // Near trees have many faces, so their shares are the smaller.
            const std::size_t count = std::min({end - first, 2 + 4 * shares_.size(), trees_in_a_share});
            shares_.push_back({first_layers_.size(), layers.subspan(end -= count, count)});
        }
        first_layers_.push_back(first);
        if (first == 0) break;
    }
    if (first_layers_.size() > most_runs) return false;

    for_each_index(shares_.size(), [&](std::size_t i) { lay_out(pass, shares_[i]); });
    runs_.assign(first_layers_.size(), {});
    for (const Share& share : shares_)
        for (std::size_t i = share.faces.size(); i-- > 0;) runs_[share.run].add(share.faces[i]);
    double screens = 0.0;
    for (const ScanRun& run : runs_) {
        const dvec2 size = dvec2{run.box.size()} / dvec2{pass.size_px};
        screens += size.x * size.y;
    }
    return screens <= most_screens;
}

void TreeScanPass::scan(const Pass& pass, const GlTexture& depth, const Image<float>& ground_depths) {
    read_depths(pass.size_px, opaque_, scan_spare_columns);
    scan_faces(runs_, opaque_, pixels_);
    if (bare_.size() != opaque_.size()) bare_ = Image<std::uint16_t>{opaque_.size()};
    for_each_share(opaque_.values().size(), 8, [&](std::size_t, std::size_t first, std::size_t end) {
        const float* const ground = ground_depths.row(0);
        std::uint16_t* const bare = bare_.row(0);
        float* const opaque = opaque_.row(0);
        for (std::size_t i = first; i < end; ++i) {
            bare[i] = opaque[i] == ground[i] && ground[i] > 0.0f ? 0xFFFF : 0;
            opaque[i] *= opaque[i] > 1.0f ? 1.0f / covered_scale : 1.0f;
        }
    });
    ivec2 rows{pass.size_px.y, 0};
    for (const ScanRun& run : runs_)
        if (!run.faces.empty()) rows = {std::min(rows[0], run.box.low.y), std::max(rows[1], run.box.high.y)};
    depth.write_depths(opaque_, rows[0], rows[1]);
}

void TreeScanPass::draw_layers(Pass& pass, std::size_t first) {
    const ScanRun& run =
        runs_[static_cast<std::size_t>(std::ranges::find(first_layers_, first) - first_layers_.begin())];
    if (run.faces.empty()) return;
    if (!picture_ || picture_->size() != pass.size_px)
        picture_.emplace(TextureDescription{.size = pass.size_px, .texels = Texels::as_windows});
    const ivec2 low = run.box.low;
    const ivec2 size = run.box.size();
    picture_->bind(Unit::scratch);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, run.row_length());
    glTexSubImage2D(GL_TEXTURE_2D, 0, low.x, low.y, size.x, size.y, GL_BGRA, GL_UNSIGNED_BYTE, run.picture);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);

    glEnable(GL_SCISSOR_TEST);
    glScissor(low.x, low.y, size.x, size.y);
    lay_over(*picture_, {}, pass.shaders);
    glDisable(GL_SCISSOR_TEST);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    pass.triangles += 2 * run.faces.size();
}

}  // namespace eyepoint

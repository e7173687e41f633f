#include "render/shadows/light_maps.h"

#include "scene/frame/host_shading.h"

namespace eyepoint {
namespace {

constexpr double least_caster_texels = 1.0;   // in radius
constexpr double coarse_caster_texels = 5.0;  // a smaller solid is drawn by its coarse mesh

std::vector<DrawnSolid> solids_to_cast(std::span<const Solid> solids, const dvec3& eye_m,
                                       const std::function<double(const Sphere&)>& texel_m) {
    std::vector<DrawnSolid> drawn;
    for (const Solid& solid : solids) {
        const Sphere bound{solid.placement.position_m - eye_m, solid.bound().radius_m};
        const double texels = bound.radius_m / texel_m(bound);
        if (texels < least_caster_texels) continue;
        drawn.push_back({{.position_m = bound.centre_m, .opacity = 1.0f, .in_view = true},
                         texels < coarse_caster_texels && !solid.model->coarse.indices.empty(),
                         solid.placement.scale,
                         solid.placement.rotation,
                         &solid});
    }
    return drawn;
}

void set_map_matrix(const Program& program, const glm::mat4& to_map) {
    program.set("to_map", std::array{to_map[0], to_map[1], to_map[2], to_map[3]});
}

}  // namespace

void LightMaps::load_tree_maps(const std::shared_ptr<const Flora>& flora, std::span<const Tree> trees) {
    if (flora_.lock() != flora || !tree_maps_) {
        flora_ = flora;
        tree_maps_.emplace(TextureDescription{.size = tree_map_cells,
                                              .layers = flora->count() * Flora::maps_per_species,
                                              .levels = 1 + std::ilogb(tree_map_cells.y)});
        loaded_.assign(static_cast<std::size_t>(flora->count()) * patterns_per_species, false);
    }
    for (const Tree& tree : trees) {
        if (loaded_[static_cast<std::size_t>(tree.pattern)]) continue;
        for (const int map : {Flora::side_map(tree.pattern), Flora::top_map(tree.pattern)})
            tree_maps_->write(flora->map(map), map);
        loaded_[static_cast<std::size_t>(tree.pattern)] = true;
    }
    tree_maps_->bind(Unit::maps, {.smooth = true, .levels = true});
}

// The triangles' vertices must be in the geometry.
void LightMaps::draw_square(Pass& pass, SolidMeshes& meshes, const Features& casters,
                            const CasterTriangles& triangles, const Square& square) {
    glViewport(square.corner.x, square.corner.y, square.texels, square.texels);
    glDisable(GL_CULL_FACE);
    const std::vector<DrawnSolid> solids =
        solids_to_cast(casters.solids, pass.list.view.eye.position_m, square.texel_m);
    if (!solids.empty())
        set_map_matrix(pass.shaders.use("caster.vert", "depth_only.frag", {{"INSTANCES"}}), square.to_map);
    for (const auto& entry : solid_batches(solids, false, [](const DrawnSolid&) { return 0; }))
        meshes.draw(pass, entry.second);

    std::vector<std::uint32_t> indices;
    for (const CasterTriangles::Run& run : triangles.runs)
        if (run.bound.radius_m >= least_caster_texels * square.texel_m(run.bound))
            std::ranges::copy(
                std::span{triangles.indices}.subspan(run.first_index, run.end_index - run.first_index),
                std::back_inserter(indices));
    if (!indices.empty()) {
        load_tree_maps(pass.scenery.flora, casters.trees);
        set_map_matrix(pass.shaders.use("caster.vert", "caster.frag", {}), square.to_map);
        geometry_.fill_indices(indices);
        geometry_.draw(0, indices.size());
        pass.triangles += indices.size() / 3;
    }
    glEnable(GL_CULL_FACE);
}

void LightMaps::draw_cascades(Pass& pass, SolidMeshes& meshes) {
    const ShadeList& shade = pass.list.shade;
    const Cascades& cascades = shade.cascades;
    const glm::dmat3& to_frame = shade.to_sun_frame;
    const CasterTriangles triangles =
        CasterTriangles::of(shade.sun_casters, {up_axis * to_frame}, pass.list, pass.scenery);
    geometry_.fill(triangles.vertices, {});
    const ShadowMap& map = begin_shadow_map(pass, sun_, ivec2{2 * cascades.texels}, Texels::mask);
    glEnable(GL_DEPTH_CLAMP);  // a caster may stand far up the sun's rays
    for (int i = 0; i < cascades.count; ++i) {
        const double width_m = cascades.width_m(i);
        const dvec2 centre_m = cascades.centre_m(i, to_frame * pass.list.view.eye.position_m);
        glm::dmat4 to_map{glm::dmat3{2.0, 0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 1.0} * to_frame / width_m};
        to_map[3] = {-2.0 * centre_m / width_m, 0.5, 1.0};
        const auto texel_m = [&](const Sphere& caster) {
            const bool within =
                glm::length(dvec2{to_frame * caster.centre_m}) - caster.radius_m < 0.5 * width_m;
            return within ? width_m / cascades.texels : infinity;
        };
        draw_square(pass, meshes, shade.sun_casters, triangles,
                    {ivec2{i % 2, i / 2} * cascades.texels, cascades.texels, to_map, texel_m});
    }
    glDisable(GL_DEPTH_CLAMP);
    map.depth.bind(Unit::sun_maps, {.smooth = true});
}

// With no casters the map is one texel, in which all is lit.
void LightMaps::draw_lamps(Pass& pass, SolidMeshes& meshes) {
    const DrawList& list = pass.list;
    const int count = pass.survey ? 0 : static_cast<int>(list.shade.lamp_casters.size());
    const int texels = pass.options.high_quality ? 1536 : 512;
    const ShadowMap& map =
        begin_shadow_map(pass, lamps_, count == 0 ? ivec2{1} : ivec2{count * texels, texels});
    glsl::Shading lens{pass.frame};
    for (int i = 0; i < count; ++i) {
        const auto index = static_cast<std::size_t>(i);
        const Pose& lamp = i == 0 ? *list.lamp : list.other_lamps.at(index - 1);
        const vec3 forward{lamp.rotation * forward_axis};
        const dvec3 lamp_m =
            lamp.position_m + list.curvature.drop_m(glm::length(dvec2{lamp.position_m})) * up_axis;
        const auto row = [&](vec3 axis) { return vec4{axis, -glm::dot(dvec3{axis}, lamp_m)}; };
        const glm::mat4 rows{row(lens.lamp_across(forward) / lens.lamp_map_half_tangent),
                             row(lens.lamp_up(forward) / lens.lamp_map_half_tangent),
                             vec4{0.0f, 0.0f, 0.0f, lens.lamp_map_near_m}, row(forward)};
        const auto texel_m = [&](const Sphere& caster) {
            return 2.0 * lens.lamp_map_half_tangent / texels * glm::distance(caster.centre_m, lamp_m);
        };
        const Features& casters = list.shade.lamp_casters[index];
        const CasterTriangles triangles =
            CasterTriangles::of(casters, {.lamp_m = lamp_m}, list, pass.scenery);
        geometry_.fill(triangles.vertices, {});
        draw_square(pass, meshes, casters, triangles,
                    {{i * texels, 0}, texels, glm::transpose(rows), texel_m});
    }
    map.depth.bind(Unit::lamp_maps, {.smooth = true});
}

void LightMaps::draw(Pass& pass, SolidMeshes& meshes) {
    if (pass.cascades_define().defined) draw_cascades(pass, meshes);
    if (pass.list.lamp) draw_lamps(pass, meshes);
}

const Image<float>* LightMaps::read_lamps(const Pass& pass) {
    if (!pass.list.lamp || pass.list.shade.lamp_casters.empty() || !lamps_) return nullptr;
    glBindFramebuffer(GL_FRAMEBUFFER, lamps_->target.id());
    read_depths(lamps_->depth.size(), lamps_read_);
    return &lamps_read_;
}

}  // namespace eyepoint

#include "render/passes/solid_pass.h"

#include "render/passes/opacity.h"
#include "texture/picture_map.h"

namespace eyepoint {

void SolidPass::draw_opaque(Pass& pass) {
    const Frustum frustum{pass.list.view};
    std::vector<DrawnSolid> in_view;  // the rest are listed for their shadows
    std::ranges::copy_if(pass.list.vehicle, std::back_inserter(in_view), [&](const DrawnSolid& part) {
        return !pass.options.culling ||
               (part.in_view &&
                frustum.touches_box(part.position_m, dvec3{part.scale * part.mesh().radius_m}));
    });
    shade(pass, in_view, false);
    shade(pass, pass.list.objects.solids, false);
}

void SolidPass::draw_layers(Pass& pass, std::size_t first, std::size_t end) {
    for (const Layer& layer : std::span{pass.list.layers}.subspan(first, end - first))
        shade(pass, {&pass.list.vehicle[layer.index], 1}, true, layer.share);
}

void SolidPass::draw_strands(Pass& pass) {
    const auto batches = solid_batches(pass.list.objects.solids, true, [](const DrawnSolid&) { return 0; });
    if (batches.empty()) return;
    const Program& program = pass.shaders.use("strand.vert", "strand.frag", {pass.survey_define()});
    glDisable(GL_CULL_FACE);
    for (const auto& entry : batches) {
        const Model& model = entry.second.first->model();
        program.set("label", static_cast<float>(model.label));
        if (model.strands) meshes_.draw(pass, entry.second);
    }
    glEnable(GL_CULL_FACE);
}

void SolidPass::shade(Pass& pass, std::span<const DrawnSolid> solids, bool translucent, vec2 share) {
    const auto shadows_on = [&](const DrawnSolid& solid) {
        ShadowSet others;
        if (!pass.atlas.tiles.empty())
            pass.atlas.add_shadows_on({solid.position_m, solid.scale * solid.mesh().radius_m}, others);
        // Each variant of the shader stalls a frame when it is first used, so the few things that are fading
        // or are near a vehicle take the fullest. A vehicle then needs no new one as it goes into shade.
        const ShadowMap* const map = shadows_.map_on(solid, pass);
        const bool lined =
            !pass.survey && (pass.list.shade.line(solid.shade_line) != nullptr ||
                             (!pass.list.shade.lines.empty() && (map != nullptr || solid.opacity < 1.0f) &&
                              !solid.model().merged));
        return std::tuple{map, std::move(others), lined};
    };
    constexpr std::size_t triangles_worth_a_flush = 5000;
    std::size_t flushed_at = pass.triangles;
    for (const auto& [shadows, batch] : solid_batches(solids, translucent, shadows_on)) {
        const auto& [map, others, lined] = shadows;
        const Model& model = batch.first->model();
        const bool rough = model.label == Label::rock && pass.list.body == Body::moon;
        const bool emits = model.emission.light != vec3{0.0f} &&
                           (!model.emission.after_dusk || pass.list.light.after_dusk() > 0.0f);
        const bool in_cabin = model.label == Label::vehicle && batch.instances.size() == 1 &&
                              glm::length(batch.first->position_m) < 2.5f &&
                              batch.first->scale * batch.first->mesh().radius_m < 4.0f;
        const bool emits_by_map = emits && model.emission.map && pass.options.cells.texture;
        const Finish* finish = pass.survey ? nullptr : model.finish.get();
        const bool finish_mapped = finish != nullptr && !batch.first->mesh().finish.empty() &&
                                   pass.options.material_maps && pass.options.cells.texture;
        const Program& program =
            pass.shaders.use("solid.vert", "solid.frag",
                             {pass.survey_define(),
                              {"LABELS_TOO", pass.labels_too && !translucent},
                              {"VEHICLE_SHADOW", map != nullptr},
                              other_shadows_define(others),
                              {"SHADE_LINE", lined},
                              pass.cascades_define(),
                              {"AIRLESS", pass.list.body == Body::moon || in_cabin},
                              pass.rotor_define(),
                              pass.lamp_define(),
                              pass.other_lamps_define(),
                              {"CRUMPLED", model.crumpled},
                              {"FADING", batch.first->opacity < 1.0f},
                              {"MAPPED", model.map && pass.options.cells.texture},
                              {"HOLED", model.see_through || model.cutoff > 0.0f},
                              {"ROUGH", rough},
                              {"TWO_SIDED", model.two_sided},
                              {"EXTRAS", !batch.first->mesh().extras.empty()},
                              {"FEATHERED", translucent && !batch.first->mesh().extras.empty()},
                              {"UNLIT", model.unlit},
                              {"MATT", finish == nullptr && !meshes_.has_shine(*batch.first)},
                              {"NO_REFLECTIONS", !pass.options.reflections},
                              {"FINISHED", finish != nullptr},
                              {"SPECULAR_GLOSSINESS", finish != nullptr && finish->specular},
                              {"FINISH_MAPPED", finish_mapped},
                              {"NORMAL_MAPPED", finish_mapped && finish->normals.map},
                              {"ROUGHNESS_MAPPED", finish_mapped && finish->roughness.map},
                              {"OCCLUSION_MAPPED", finish_mapped && finish->occlusion.map},
                              {"EMISSIVE", emits},
                              {"EMISSION_MAPPED", emits_by_map},
                              {"BACKLIT", emits_by_map && model.emission.map == model.map &&
                                              batch.first->mesh().extras.empty()}});
        const bool plain =
            !translucent && !model.map && !model.emission.map && !finish_mapped && model.label != Label::rock;
        const float opacity = model.opacity * (share[1] - share[0]) / (1.0f - model.opacity * share[0]);
        program.set("label_and_opacity",
                    vec2{static_cast<int>(model.label), plain ? plain_solid_alpha / 255.0f : opacity});
        describe_surface(pass, program, model);
        if (finish != nullptr) describe_finish(pass, program, *finish, finish_mapped);
        if (rough)  // rocks take their grain from the ground's map
            maps_.of(pass.scenery.ground_detail.map, true, pass.options.cells.tile_blend_cells)
                .bind(Unit::detail, pass.cell_filter());
        if (map != nullptr) map->use(program);
        choose_shadows(program, others);
        if (lined || pass.cascades_define().defined) describe_sun_maps(program, pass.list);
        if (model.two_sided) glDisable(GL_CULL_FACE);
        meshes_.draw(pass, batch, {.shade_lines = lined});
        if (model.two_sided) glEnable(GL_CULL_FACE);
        // A software renderer then fills these on its other cores, while it takes in the next.
        if (pass.in_software && pass.triangles > flushed_at + triangles_worth_a_flush) {
            flushed_at = pass.triangles;
            glFlush();
        }
    }
    shadows_.bind_first_vehicle();
}

void SolidPass::bind_map(const Pass& pass, const std::shared_ptr<const CellMap>& map, const MapWrap& wrap,
                         Unit unit, Unit use) {
    constexpr std::array modes{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    maps_.of(map, true, 0, static_cast<int>(use))
        .bind_wrapped(unit, pass.cell_filter(), modes[static_cast<std::size_t>(wrap[0])],
                      modes[static_cast<std::size_t>(wrap[1])]);
}

void SolidPass::describe_finish(const Pass& pass, const Program& program, const Finish& finish, bool mapped) {
    program.set("specular_and_metallic", vec4{finish.specular.value_or(vec3{0.0f}), finish.metallic});
    program.set("mean_roughness_cell",
                finish.roughness.map ? vec4{finish.roughness.map->mean()} / 255.0f : vec4{1.0f});
    program.set("bumps_occlusion_and_white",
                vec4{finish.normal_scale, finish.occlusion_strength, whitest_albedo, 0.0f});
    if (!mapped) return;
    const auto bind = [&](const FinishMap& given, Unit unit, Unit use) {
        if (given.map) bind_map(pass, given.map, given.wrap, unit, use);
    };
    bind(finish.normals, Unit::normal_map, Unit::normal_map);
    bind(finish.roughness, Unit::roughness_map, Unit::roughness_map);
    // One picture often holds both.
    bind(finish.occlusion, Unit::occlusion_map,
         finish.occlusion == finish.roughness ? Unit::roughness_map : Unit::occlusion_map);
}

void SolidPass::describe_surface(const Pass& pass, const Program& program, const Model& model) {
    if (model.map) bind_map(pass, model.map, model.wrap, Unit::face_map, Unit::face_map);
    program.set("film_and_cutoff", vec2{model.film, model.cutoff});
    if (model.unlit) program.set("white_and_gain", vec2{whitest_albedo, pass.list.light.gain});

    const Emission& emission = model.emission;
    if (emission.light == vec3{0.0f}) return;
    vec3 light = emission.light * (emission.after_dusk ? pass.list.light.after_dusk() : pass.list.light.gain);
    if (emission.map && pass.options.cells.texture)
        bind_map(pass, emission.map, emission.wrap, Unit::emission_map, Unit::emission_map);
    else if (emission.map)
        light *= vec3{covered_colour_of(emission.map->mean())};
    program.set("emitted_light", vec4{light, 0.0f});
}

}  // namespace eyepoint

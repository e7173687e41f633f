// Ray-casts each quadric within the polygon that it fills on the screen.
#pragma once

#include "render/passes/cumulus_pass.h"
#include "render/passes/pass.h"
#include "scene/frame/quadric_facts.h"

namespace eyepoint {

class QuadricPass {
public:
    // How often the shader changes among the list's translucent quadrics.
    [[nodiscard]] static int shader_changes(const DrawList& list);

    // Their depth alone.
    void draw_hills(Pass& pass);
    void draw_solids(Pass& pass);
    // It reads the opaque things' depth from that unit.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end);
    void draw_cloud_layer(Pass& pass) const;

private:
    static constexpr std::size_t planes_in_vertex = 2;

    struct Item {
        const DrawnQuadric* drawn;
        vec2 share{0.0f, 1.0f};
    };
    struct Vertex {
        vec3 corner;  // on the screen, from -1 to 1, and a depth
        float label;
        QuadricFacts facts;
        std::array<vec4, planes_in_vertex> planes;
        vec3 middle_m;
    };
    // What one call's quadrics have in common.
    struct Batch {
        const char* shader = nullptr;
        const QuadricShape* many_planes = nullptr;  // if its vertices cannot hold them all
        bool hill = false;
        bool patterned = false;
        bool vapour = false;
        bool whole_ellipsoid = false;

        bool operator==(const Batch&) const = default;
    };

    struct Prepared {
        QuadricOutline outline;
        Vertex vertex;
        Batch batch;
    };

    [[nodiscard]] static Batch batch_of(const DrawnQuadric& drawn);
    [[nodiscard]] static Prepared prepare(const DrawList& list, const Item& item);
    void draw(Pass& pass, std::span<const Item> items);
    void flush(Pass& pass);

    Geometry geometry_{4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3};
    VertexArray no_attributes_;
    CumulusPass cumulus_;
    std::vector<Prepared> prepared_;
    bool shiny_ = false;  // any of the batch
    ShadowSet shadows_;   // that may fall on any of it
    Batch batch_;

    std::vector<Vertex> vertices_;
    std::vector<std::uint32_t> indices_;
};

// For a shader that calls facts_of_pattern().
inline void set_pattern_facts(const Program& program, const QuadricFacts& facts) {
    program.set("pattern_facts",
                std::array{facts.albedo_and_opacity, facts.eye_and_waves_per_m, facts.spectrum,
                           facts.tone_and_shine, facts.cut_and_first_weight, facts.base_fade_and_share});
}

}  // namespace eyepoint

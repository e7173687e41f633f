// Triangle meshes, and the few shapes that rocks and vehicles are built from.
#pragma once

#include <span>
#include <vector>

#include "core/frames.h"

namespace eyepoint {

struct Material {
    vec3 albedo{0.5f};
    float shine = 0.0f;  // 0 is matt, 1 is glass

    bool operator==(const Material&) const = default;
};

struct MeshVertex {
    vec3 position_m;
    vec3 normal;
    Material material;
    vec2 on_map{0.0f};
};

// What only some models from files have at each vertex.
struct VertexExtras {
    vec2 on_emission_map{0.0f};
    float alpha = 1.0f;
};

// What only a model with a normal, roughness or occlusion map has at each vertex.
struct VertexFinish {
    // Along the normal map's rows, and 1 or -1 as its columns run along normal x tangent or against it. If it
    // is zero, the directions are worked out from how the map lies.
    vec4 tangent{0.0f};
    vec2 on_normal_map{0.0f};
    vec2 on_roughness_map{0.0f};
    vec2 on_occlusion_map{0.0f};
};

struct Mesh {
    std::vector<MeshVertex> vertices;
    std::vector<std::uint32_t> indices;  // triangles, anticlockwise from outside
    float radius_m = 0.0f;               // about the origin
    std::vector<VertexExtras> extras;    // none, or one for each vertex
    std::vector<VertexFinish> finish;    // likewise

    // A flat convex polygon, anticlockwise from outside.
    void add_face(std::span<const vec3> corners_m, const Material& material);
    void add_box(const Pose& pose, vec3 size_m, const Material& material);
    // A smooth skin over rings of equally many points. Seen from the last ring, each runs anticlockwise.
    // materials[i][j] paints the patch after ring i and point j.
    void add_skin(std::span<const std::vector<vec3>> rings_m,
                  std::span<const std::vector<Material>> materials);
    // Turns a profile of (distance along, radius) about an axis.
    void add_lathe(vec3 origin_m, vec3 axis, std::span<const vec2> profile_m, int sides,
                   const Material& material);
    void add_tube(vec3 from_m, vec3 to_m, float tube_radius_m, const Material& material, int sides = 6);

    // Gives each corner the mean of the normals of the faces that meet there and lean from its own by less
    // than this.
    void smooth(float crease_deg);
    // The same, from the triangles alone. A vertex is split where a crease runs through it.
    void work_out_normals(float crease_deg);
    // So that it shows from both sides.
    void add_backs();

private:
    void add_vertex(const MeshVertex& vertex);
};

}  // namespace eyepoint

// Gives each object in view the shade of those round it, and keeps what it has worked out from frame to
// frame.
#pragma once

#include <unordered_map>

#include "scene/cull/object_list.h"
#include "scene/shade/shade_list.h"
#include "scene/shade/sun_shaft.h"

namespace eyepoint {

class ObjectShade {
public:
    // Call before each frame. In a hurry, a frame works out only so many lines, and the rest keep their old
    // ones.
    void begin(std::shared_ptr<const World> world, const SharedNode& still, const PaintOptions& light,
               bool hurried);

    // Each multiplies `sunlit` by what is the same all over an object, and adds a line for what is not.
    void shade(ObjectList& objects, ShadeList& list);
    void shade_vehicle(std::span<DrawnSolid> parts, const Sphere& bound, ShadeList& list);

private:
    struct Entry {
        ShadeLine line;
        float past_clouds = 1.0f;
        bool lined = false;
        std::uint32_t lighting = 0;  // that it was worked out for; 0 if it never was
        std::uint32_t used_at_frame = 0;
    };
    struct Job {
        Entry* entry;
        ShadeBox box;
        bool lined;
        float urgency;
    };
    struct ModelBox {
        std::weak_ptr<const Model> owner;  // once it is gone, another model may take the same address
        vec3 low;
        vec3 high;
    };

    [[nodiscard]] ShadeBox box_of(const DrawnTree& tree) const;
    [[nodiscard]] ShadeBox box_of(const DrawnSolid& solid);
    [[nodiscard]] static ShadeBox box_of(const DrawnQuadric& drawn);
    [[nodiscard]] static ShadeBox box_of(const DrawnFace& drawn);
    template <class Drawn>
    [[nodiscard]] std::vector<Entry*> entries_for(const std::vector<Drawn>& kind, std::vector<Job>& jobs);
    void work_out(std::vector<Job>& jobs) const;
    [[nodiscard]] float past_clouds(const dvec3& point_m) const;

    std::shared_ptr<const World> world_;
    SharedNode still_;
    PaintOptions light_;
    bool hurried_ = false;
    std::uint32_t lighting_ = 0;  // counts the changes of those
    std::uint32_t frame_ = 0;
    std::unordered_map<std::uint64_t, Entry> entries_;  // by place and turn
    std::size_t entries_at_sweep_ = 0;
    std::unordered_map<const Model*, ModelBox> model_boxes_;
};

}  // namespace eyepoint

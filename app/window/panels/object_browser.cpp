#include "app/window/panels/object_browser.h"

#include "app/window/widgets/widgets.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_rows = 200;  // under one branch

std::string describe(const Solid& solid) {
    return fmt::format("{}, {} triangles", solid.model->label == Label::rock ? "rock" : "solid",
                       solid.model->fine.indices.size() / 3);
}
std::string describe(const Quadric& quadric) {
    return quadric.ground ? "hill" : quadric.pattern == no_pattern ? "quadric" : "textured quadric";
}
std::string describe(const Face& face) { return face.style->map ? "face" : "striped face"; }
std::string describe(const Plume&) { return "smoke"; }

class Browser {
public:
    Browser(const Flora& flora, double time_s) : flora_{flora}, time_s_{time_s} {}

    // If it returns true, the caller must call ImGui::TreePop.
    bool branch(int id, const std::string& label, const std::optional<Sphere>& sphere) {
        ImGui::PushID(id);
        const bool open = ImGui::TreeNodeEx(
            "", ImGuiTreeNodeFlags_SpanAvailWidth | ImGuiTreeNodeFlags_NoTreePushOnOpen, "%s", label.c_str());
        if (ImGui::IsItemHovered()) pointed_at = sphere;
        ImGui::PopID();
        if (open) ImGui::TreePush(std::to_string(id).c_str());
        return open;
    }

    void show(int id, const Node& node, const Placement& frame, std::string name = "") {
        if (name.empty()) name = node.traits ? node.traits->name : node.pointers.empty() ? "leaf" : "branch";
        if (!branch(id, fmt::format("{} ({})", name, node.summary.objects), node.bound.placed(frame))) return;
        show_contents(node, frame);
        ImGui::TreePop();
    }

    void show_contents(const Node& node, Placement frame) {
        const Traits traits = node.traits ? *node.traits : Traits{};
        if (traits.joint) frame = frame.apply(traits.joint->at(time_s_));
        int id = 0;
        if (traits.simpler)
            show(id++, *traits.simpler, frame, fmt::format("under {} px", traits.simpler_below_px));
        for (const Pointer& pointer : first_rows(node.pointers))
            show(id++, *pointer.node, frame.apply(pointer.placement));
        const auto list = [&](const auto& features) {
            for (const auto& feature : first_rows(features)) {
                ImGui::BulletText("%s", title_of(feature).c_str());
                if (ImGui::IsItemHovered()) pointed_at = feature.bound().placed(frame);
            }
        };
        if (node.features) {
            list(node.features->trees);
            list(node.features->solids);
            list(node.features->quadrics);
            list(node.features->faces);
        }
        list(traits.plumes);
    }

    std::optional<Sphere> pointed_at;

private:
    template <class Part>
    static std::span<const Part> first_rows(const std::vector<Part>& parts) {
        if (parts.size() > most_rows) ImGui::TextDisabled("the first %zu of %zu:", most_rows, parts.size());
        return std::span{parts}.first(std::min(parts.size(), most_rows));
    }

    [[nodiscard]] std::string title_of(const Tree& tree) const {
        return fmt::format("{}, {:.1f} m", flora_.species(tree.species()).name, tree.height_m);
    }
    [[nodiscard]] static std::string title_of(const auto& feature) { return describe(feature); }

    const Flora& flora_;
    double time_s_;
};

bool drag(const char* name, double& value, dvec2 range, float per_pt, const Tip& tip) {
    bool changed = false;
    labelled(name, tip, [&] {
        changed = ImGui::DragScalar("##value", ImGuiDataType_Double, &value, per_pt, &range.x, &range.y,
                                    "%.1f", ImGuiSliderFlags_AlwaysClamp);
    });
    return changed;
}

// True if the user has changed it.
bool edit(Route& route) {
    const dvec2 world_m{-world_limit_m, world_limit_m};
    const std::array changed{
        drag("East m", route.start.x, world_m, 0.2f, {"Drag to move it east or west"}),
        drag("North m", route.start.y, world_m, 0.2f, {"Drag to move it north or south"}),
        drag("Up m", route.above_ground_m, {-1000.0, 100'000.0}, 0.1f, {"Drag to raise it above the ground"}),
        drag("Heading", route.heading_deg, {-360.0, 360.0}, 0.5f, {"Drag to turn it clockwise from north"}),
        drag("Speed m/s", route.speed_m_s, {0.0, 500.0}, 0.1f, {"Drag to set it going along its heading"})};
    return std::ranges::count(changed, true) > 0;
}

void show_live_objects(Simulator& simulator, Browser& browser) {
    LiveObjects& objects = simulator.objects();
    std::optional<LiveId> removed;
    for (const auto& [id, entry] : objects.entries()) {
        const Pointer pointer = objects.pointer_to(entry, simulator.time_s());
        if (!browser.branch(static_cast<int>(id), entry.object.name, pointer.bound())) continue;
        // It is edited from where it now is, so that a mover does not leap.
        LiveObject object = entry.object;
        object.route = object.route.resumed(simulator.time_s() - object.since_s);
        object.since_s = simulator.time_s();
        if (button("Remove", {"Take it out of the scene"})) removed = id;
        if (edit(object.route)) objects.change(id, std::move(object));
        browser.show_contents(*pointer.node, pointer.placement);
        ImGui::TreePop();
    }
    if (removed) objects.remove(*removed);
}

// The scene's groups, then one tree of each species.
std::vector<SharedNode> catalogue(const Scene& scene) {
    std::vector<SharedNode> nodes = scene.groups;
    const Flora& flora = scene.world->plan().flora;
    for (int species = 0; species < flora.count(); ++species) {
        Random random{Seed{}};
        const TreeKind kind = flora.kind(species);
        const double height_m = kind.half_width > 0.6f ? 2.0 : 15.0;  // a bush is wider than it is high
        nodes.push_back(shared(bounded({.trees = {Tree::of(kind, dvec3{0.0}, height_m, random)},
                                        .traits = shared(Traits{.name = flora.species(species).name})})));
    }
    return nodes;
}

void offer_to_add(Simulator& simulator, const Pose& eye) {
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
    if (!begin_drop_down("Add ahead")) return tooltip({"Put a group or a tree in front of the eye"});
    LiveObjects& objects = simulator.objects();
    const std::uint32_t held = objects.census().objects;
    for (int id = 0; const SharedNode& node : catalogue(simulator.scene())) {
        const bool fits =
            objects.entries().size() < LiveObjects::most && held + node->summary.objects <= most_placed_parts;
        if (selectable_text(id++, node->traits->name, fits)) {
            LiveObject object{.name = node->traits->name, .node = node};
            object.route.heading_deg = to_attitude(eye.rotation).heading_deg;
            object.route.start = Place{eye.position_m} +
                                 toward(object.route.heading_deg) * (20.0 + 2.0 * node->bound.radius_m);
            objects.add(std::move(object));
        }
    }
    ImGui::EndCombo();
}

void show_field(int id, const Scatter& scatter, Place eye, Browser& browser) {
    const Scatter::Layout& layout = scatter.layout();
    if (!browser.branch(id, fmt::format("endless {}, to {:.0f} m", layout.name, layout.range_m),
                        std::nullopt))
        return;
    scatter.for_each_in_range(eye, 0.0, [&](ivec2 cell) {
        if (const SharedNode page = scatter.ready(cell); page && page->summary.objects > 0)
            browser.show(static_cast<int>(Seed{}.with(cell).bits()), *page, {},
                         fmt::format("page {}, {}", cell.x, cell.y));
    });
    ImGui::TreePop();
}

}  // namespace

std::optional<Sphere> browse_objects(Simulator& simulator, const Pose& eye) {
    Browser browser{simulator.world().plan().flora, simulator.time_s()};
    heading("Live objects");
    offer_to_add(simulator, eye);
    show_live_objects(simulator, browser);

    heading("Database");
    const World& world = simulator.world();
    int id = -1;
    for (const auto& [name, node] :
         {std::pair{"listed", world.listed()}, {"woods", world.planted()}, {"hills", world.plan().hills}})
        if (--id; node->summary.objects > 0) browser.show(id, *node, {}, name);
    for (const Scatter& scatter : world.scatters()) show_field(--id, scatter, Place{eye.position_m}, browser);
    simulator.snapshot().for_each_vehicle([&](const Figure& figure) {
        if (figure.entity < simulator.vehicle_count())
            browser.show(--id, *figure.node, figure.pose,
                         simulator.scenario().vehicles()[figure.entity].name);
    });
    return browser.pointed_at;
}

}  // namespace eyepoint

// All that was loaded, and never changes: the world, the vehicles' parameters and looks, and the tasks.
#pragma once

#include "io/scene/scene_file.h"
#include "vehicles/vehicle_type.h"

namespace eyepoint {

// A vehicle's place among the scene's, from 0.
enum class EntityId : std::uint32_t {};

[[nodiscard]] constexpr std::size_t index_of(EntityId id) { return static_cast<std::size_t>(id); }

struct VehiclePlan {
    std::string name;
    VehicleStart start;
    std::shared_ptr<const VehicleLooks> looks;
    bool lamp_lit = false;

    [[nodiscard]] const VehicleType& type() const { return type_of(start.kind); }
};

// Any number of simulators may share one, on any threads.
class Scenario {
public:
    explicit Scenario(Scene loaded);
    // From a built-in name, a scene file or an elevation file. Throws InputError.
    [[nodiscard]] static std::shared_ptr<const Scenario> load(const std::string& name_or_path);

    // Its sun, wind and settings are those that a run starts with.
    [[nodiscard]] const Scene& scene() const { return scene_; }
    [[nodiscard]] const World& world() const { return *scene_.world; }
    [[nodiscard]] std::span<const VehiclePlan> vehicles() const { return vehicles_; }
    // These two throw InputError if there is no such vehicle.
    [[nodiscard]] std::size_t checked_index(EntityId id) const;
    [[nodiscard]] const VehiclePlan& plan_of(EntityId id) const { return vehicles_[checked_index(id)]; }
    // In any letter case.
    [[nodiscard]] std::optional<EntityId> vehicle_named(std::string_view name) const;

private:
    Scene scene_;
    std::vector<VehiclePlan> vehicles_;
};

}  // namespace eyepoint

#include "python/native/session.h"

#include "io/scene/scene_parts.h"

namespace eyepoint::python {
namespace {

void assign_all(const Assignments& features, Settings& settings) {
    Settings changed = settings;
    for (const auto& [name, value] : features) changed.assign(name, value, {"features"});
    settings = changed;
}

}  // namespace

Session::Session(SceneSource source) : source_{std::make_shared<const SceneSource>(std::move(source))} {
    load(source_->opening.seed);
    warnings_ = simulator_->scene().warnings;
    begin_run();
}

Session::~Session() {
    if (!renderer_) return;
    const ContextKeeper keeper;
    renderer_.reset();
}

void Session::load(std::optional<std::int64_t> seed) {
    Opening opening = source_->opening;
    opening.seed = seed;
    Settings trial;
    for (const auto& [name, value] : source_->features)
        if (constexpr FeatureKey detail = "site_detail";
            trial.assign(name, value, {"features"}).row() == detail.row())
            opening.detail = static_cast<SiteDetail>(trial.value("site_detail"));
    Scene scene =
        source_->table ? scene_of_table(*source_->table, opening.names.at(0), opening) : open_scene(opening);
    assign_all(source_->features, scene.settings);
    simulator_ = std::make_unique<Simulator>(std::move(scene));
}

// As in `eyepoint sim`, a control that has not been given is 0.
void Session::begin_run() {
    if (simulator_->vehicle_count() > 0) simulator_->set_controls({});
    rig_.restart(*simulator_);
    owed_steps_ = 0.0;
}

void Session::reset(std::optional<std::int64_t> seed) {
    if (seed && static_cast<std::uint64_t>(*seed) != simulator_->world().plan().seed.bits())
        load(seed);
    else
        simulator_->reset();
    begin_run();
}

void Session::begin_task(const std::string& name, FlownBy flown_by) {
    simulator_->begin_task(task_named(simulator_->scene(), name, {"begin_task"}), flown_by);
    begin_run();
}

void Session::run_for(double seconds) {
    owed_steps_ += seconds * steps_per_second;
    for (; owed_steps_ > 0.5 - 1e-9; owed_steps_ -= 1.0) {
        simulator_->step();
        rig_.follow(*simulator_);
    }
}

void Session::restore(const SavedSession& saved) {
    const Scene& scene = saved.state.scenario->scene();
    if (saved.source != source_ && scene.identity != simulator_->scene().identity)
        throw InputError{
            {"restore"},
            fmt::format("the state is of {}, and this simulator has another scene or seed", scene.name)};
    if (saved.state.scenario.get() != &simulator_->scenario())
        simulator_ = std::make_unique<Simulator>(saved.state.scenario);
    simulator_->restore(saved.state);
    rig_.restore(saved.rig, *simulator_);
    owed_steps_ = saved.owed_steps;
}

void Session::change_controls(EntityId id, std::span<const std::pair<std::string, double>> values) {
    const Controller& controller = simulator_->entity(id).controller;
    const VehiclePlan& plan = simulator_->scenario().plan_of(id);
    const std::span<const ControlColumn> columns = plan.type().controls;
    Controls held = controller.unattended ? Controls{} : controller.held;
    for (const auto& [name, value] : values) {
        const auto column = std::ranges::find(columns, name, &ControlColumn::name);
        if (column == columns.end()) {
            std::vector<std::string_view> names;
            for (const ControlColumn& known : columns) names.push_back(known.name);
            throw InputError{{"controls"},
                             fmt::format("a {} has no control {}; {}", name_of(plan.start.kind),
                                         in_quotes(name), suggestion(name, names))};
        }
        if (!std::isfinite(value))
            throw InputError{{"controls"}, fmt::format("{} must be a finite number, found {}", name, value)};
        held.*column->control = value;
    }
    simulator_->set_controls(id, held);
}

void Session::change_features(const Assignments& features) {
    assign_all(features, simulator_->environment().settings);
}

SensorId Session::add_sensor(SensorKind kind, Carrier carrier, const toml::table& keys) {
    const std::string name{sensor_kind_names.at(static_cast<std::size_t>(kind))};
    const Section section{keys, "add_" + name, "the " + name, sensor_keys(kind)};
    const Seed seed = read_sensor_seed(section, rig_.size());
    Mount usual{carrier};
    if (kind == SensorKind::altimeter) usual.pose.rotation = to_rotation({.pitch_deg = -90.0});
    if (kind == SensorKind::camera || carrier.kind == Carrier::Kind::world) {
        const bool on_vehicle = carrier.kind == Carrier::Kind::vehicle;
        usual.pose.position_m =
            usual_camera_mount(
                carrier,
                on_vehicle ? &simulator_->scenario().plan_of(EntityId{carrier.number}).start : nullptr,
                simulator_->world())
                .pose.position_m;
    }
    SensorPlan plan{read_mount(section, usual), seed, ImuSpec{}};
    if (kind == SensorKind::camera)
        plan.kind.emplace<MountedCamera>(eyepoint::read_camera(section)).spec.seed = seed;
    if (kind == SensorKind::lidar) plan.kind = read_lidar(section);
    if (kind == SensorKind::imu) plan.kind = read_imu(section);
    if (kind == SensorKind::odometer) plan.kind = read_odometer(section);
    if (kind == SensorKind::altimeter) plan.kind = AltimeterSpec{read_altimeter(section)};
    return rig_.add(std::move(plan), *simulator_);
}

SensorId Session::add_scene_camera(const std::string& name) {
    const Source call{"camera"};
    const CameraSpec& spec = camera_named(simulator_->scene(), name, call);
    return rig_.add({spec.mount, spec.seed, MountedCamera{spec}}, *simulator_);
}

void Session::place_sensor(SensorId id, const toml::table& keys) {
    rig_.place(id, read_mount({keys, "place", "the place", {"position_m", "look_deg"}}, rig_.mount(id)),
               *simulator_);
}

CameraFrame Session::read_camera(SensorId id, const CameraRequest& request) {
    const ContextKeeper keeper;  // the next call may come from another thread
    if (!renderer_)
        renderer_ = std::make_unique<OffscreenRenderer>(
            OffscreenOptions{.device = source_->device,
                             .on_warning = [this](const std::string& text) { warnings_.push_back(text); }});
    return rig_.read_camera(id, request, *simulator_, *renderer_);
}

SharedNode Session::group_named(const std::string& name) const {
    std::vector<std::string_view> names;
    for (const SharedNode& group : simulator_->scene().groups) {
        if (lowercase(group->traits->name) == lowercase(name)) return group;
        names.emplace_back(group->traits->name);
    }
    throw InputError{{"add_object"},
                     fmt::format("the scene has no group {}; {}", in_quotes(name),
                                 names.empty() ? "describe one with a dict" : suggestion(name, names))};
}

// It is read in a scene of its own. The built-in species and patterns have the same numbers in every scene.
SharedNode Session::make_group(toml::table tables, const std::string& file) {
    tables.insert("name", "object");
    const toml::table scene{
        {"format", 1},
        {"world", toml::table{{"body", std::string{name_of(simulator_->world().body())}}}},
        {"group", toml::array{std::move(tables)}}};
    const Scene read = scene_of_table(scene, file, {});
    std::ranges::copy(read.warnings, std::back_inserter(warnings_));
    return read.groups.at(0);
}

LiveObject Session::moved(LiveObject object, const toml::table& keys, const std::string& call) const {
    const Section section{keys,
                          call,
                          "the object",
                          {"east_m", "north_m", "up_m", "heading_deg", "pitch_deg", "roll_deg", "scale",
                           "speed_m_s", "turn_deg_s"}};
    const Route now = object.route.resumed(simulator_->time_s() - object.since_s);
    object.route = {.start = {section.number("east_m", any_place_m, now.start.x),
                              section.number("north_m", any_place_m, now.start.y)},
                    .heading_deg = section.number("heading_deg", any_heading_deg, now.heading_deg),
                    .turn_deg_s = section.number("turn_deg_s", any_heading_deg, now.turn_deg_s),
                    .speed_m_s = section.number("speed_m_s", {0.0, 500.0}, now.speed_m_s),
                    .above_ground_m = section.number("up_m", any_height_m, now.above_ground_m)};
    object.since_s = simulator_->time_s();
    object.pitch_deg = section.number("pitch_deg", any_heading_deg, object.pitch_deg);
    object.roll_deg = section.number("roll_deg", any_heading_deg, object.roll_deg);
    object.scale = section.number("scale", {0.001, 1000.0}, object.scale);
    if (holds_trees(*object.node) && (object.pitch_deg != 0.0 || object.roll_deg != 0.0))
        section.fail("pitch_deg", "and roll_deg must be 0, since trees stay upright");
    return object;
}

}  // namespace eyepoint::python

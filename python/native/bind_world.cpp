// Heights, rays, hazards, the sky and live objects.
#include <pybind11/stl.h>

#include "core/parallel.h"
#include "core/text.h"
#include "python/native/arrays.h"
#include "python/native/handle.h"
#include "python/native/tables.h"
#include "scene/site/hazards.h"

namespace eyepoint::python {
namespace {

void require_on_map(const dvec3& at_m, const char* name, std::size_t row) {
    if (!within_world(at_m))
        throw InputError{
            {name}, fmt::format("row {} is over {} km from the origin", row, farthest_position_m / 1000.0)};
}

Array heights_at(const Terrain& terrain, std::span<const Place> places) {
    constexpr std::size_t places_per_share = 512;
    for (std::size_t i = 0; i < places.size(); ++i) require_on_map({places[i], 0.0}, "places_m", i);
    std::vector<double> heights_m(places.size());
    for_each_share(places.size(), places.size() / places_per_share + 1,
                   [&](std::size_t, std::size_t first, std::size_t end) {
                       for (std::size_t i = first; i < end; ++i) heights_m[i] = terrain.height_m(places[i]);
                   });
    return Array::of_list<double>(std::move(heights_m));
}

template <class Number, class Field>
Array column_of(std::span<const RayHit> hits, Field RayHit::*field) {
    std::vector<Field> values;
    values.reserve(hits.size());
    for (const RayHit& hit : hits) values.push_back(hit.*field);
    return Array::of_list<Number>(std::move(values));
}

std::array<Array, 5> cast_rays(Simulator& simulator, std::span<const dvec3> origins_m,
                               std::span<const dvec3> directions, double farthest_m, std::uint32_t ignored) {
    std::vector<Ray> rays;
    for (std::size_t i = 0; i < std::min(origins_m.size(), directions.size()); ++i) {
        require_on_map(origins_m[i], "origins_m", i);
        rays.push_back({origins_m[i], directions[i], 0.0, farthest_m});
    }
    const Snapshot now = simulator.snapshot();
    const std::vector<RayHit> hits =
        WorldQuery{simulator.world(), now, simulator.curvature()}.cast(rays, {.ignored = ObjectId{ignored}});
    return {column_of<double>(hits, &RayHit::distance_m), column_of<double>(hits, &RayHit::position_m),
            column_of<double>(hits, &RayHit::normal), column_of<std::uint8_t>(hits, &RayHit::label),
            column_of<std::uint32_t>(hits, &RayHit::object)};
}

auto list_hazards(const World& world, const Area& area, double smallest_m) {
    if (likely_hazards(world, area, smallest_m) > most_hazards)
        throw InputError{
            {"hazards"},
            fmt::format("there would be over {:g}; give a shorter reach_m or a larger smallest_m",
                        most_hazards)};
    std::vector<std::tuple<std::string_view, double, double, double, double, double>> rows;
    for (const Hazard& hazard : hazards_in(world, area, smallest_m))
        rows.emplace_back(hazard_names.at(static_cast<std::size_t>(hazard.kind)), hazard.centre_m.x,
                          hazard.centre_m.y, hazard.centre_m.z, hazard.diameter_m, hazard.relief_m);
    return rows;
}

// Numbers are used again after a reset or a restore, so the name must agree too.
const LiveObject& live_object(Session& session, std::uint32_t id, const std::string& name) {
    const auto& entries = session.simulator().objects().entries();
    const auto entry = entries.find(LiveId{id});
    if (entry == entries.end() || entry->second.object.name != name)
        throw InputError{
            {in_quotes(name)},
            "this object has been removed, or was added after the state that the simulator went back to"};
    return entry->second.object;
}

std::uint32_t add_live_object(Session& session, LiveObject object, const toml::table& keys) {
    LiveObjects& objects = session.simulator().objects();
    if (objects.entries().size() == LiveObjects::most ||
        objects.census().objects + object.node->summary.objects > most_placed_parts)
        throw InputError{{"add_object"},
                         fmt::format("the most is {} objects, with {} parts in all", LiveObjects::most,
                                     most_placed_parts)};
    return static_cast<std::uint32_t>(objects.add(session.moved(std::move(object), keys, "add_object")));
}

void bind_objects(HandleClass& handle) {
    handle
        .def("objects",
             [](Handle& self) {
                 return self.with([](Session& session) {
                     std::vector<std::pair<std::uint32_t, std::string>> all;
                     for (const auto& [id, entry] : session.simulator().objects().entries())
                         all.emplace_back(static_cast<std::uint32_t>(id), entry.object.name);
                     return all;
                 });
             })
        .def("add_object",
             [](Handle& self, const std::string& name, const std::string& group_or_file,
                const std::optional<py::dict>& tables, const py::dict& keys) {
                 const std::optional<toml::table> parts =
                     tables ? std::optional{table_of(*tables)} : std::nullopt;
                 return self.with([&, place = table_of(keys)](Session& session) {
                     return add_live_object(session,
                                            {name, parts ? session.make_group(*parts, group_or_file)
                                                         : session.group_named(group_or_file)},
                                            place);
                 });
             })
        .def("move_object",
             [](Handle& self, std::uint32_t id, const std::string& name, const py::dict& keys) {
                 self.with([&, place = table_of(keys)](Session& session) {
                     session.simulator().objects().change(
                         LiveId{id}, session.moved(live_object(session, id, name), place, "move"));
                 });
             })
        .def("remove_object",
             [](Handle& self, std::uint32_t id, const std::string& name) {
                 self.with([&](Session& session) {
                     static_cast<void>(live_object(session, id, name));
                     session.simulator().objects().remove(LiveId{id});
                 });
             })
        .def("object_position_m", [](Handle& self, std::uint32_t id, const std::string& name) {
            return self.with([&](Session& session) {
                const Simulator& simulator = session.simulator();
                const dvec3 at_m = live_object(session, id, name)
                                       .placement(simulator.time_s(), simulator.world().terrain())
                                       .position_m;
                return std::array{at_m.x, at_m.y, at_m.z};
            });
        });
}

}  // namespace

void bind_world(HandleClass& handle) {
    handle
        .def("heights",
             [](Handle& self, const py::buffer& places_m) {
                 return self.with([places = rows_of<Place>(places_m)](Session& session) {
                     return heights_at(session.simulator().world().terrain(), places);
                 });
             })
        .def("raycast",
             [](Handle& self, const py::buffer& origins_m, const py::buffer& directions, double farthest_m,
                std::uint32_t ignored) {
                 return self.with([&, from_m = rows_of<dvec3>(origins_m),
                                   ways = rows_of<dvec3>(directions)](Session& session) {
                     return cast_rays(session.simulator(), from_m, ways, farthest_m, ignored);
                 });
             })
        .def("hazards",
             [](Handle& self, double east_m, double north_m, double reach_m, double smallest_m) {
                 return self.with([&](Session& session) {
                     return list_hazards(session.simulator().world(),
                                         Area::around({east_m, north_m}, reach_m), smallest_m);
                 });
             })
        .def("body_facts",
             [](Handle& self) {
                 return self.with([](Session& session) {
                     const Body body = session.simulator().world().body();
                     return std::tuple{name_of(body), gravity_m_s2(body),
                                       session.simulator().curvature().per_m};
                 });
             })
        .def("change_features",
             [](Handle& self, const Assignments& features) {
                 self.with([&](Session& session) { session.change_features(features); });
             })
        .def("set_sun", [](Handle& self, double azimuth_deg, double elevation_deg) {
            self.with([&](Session& session) {
                session.simulator().environment().sun = {azimuth_deg, elevation_deg};
            });
        });
    bind_objects(handle);
}

}  // namespace eyepoint::python

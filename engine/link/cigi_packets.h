// The packets of CIGI 3.0 to 3.3. Offsets and rates are forward, right and down; angles are roll, pitch and
// yaw.
#pragma once

#include <optional>
#include <variant>

#include "link/bytes.h"

namespace eyepoint::cigi {

inline constexpr std::uint16_t order_mark = 0x8000;

// Three lengths and then three angles. Those that are not given stay as they are.
using Freedoms = std::array<std::optional<double>, 6>;

struct IgControl {
    unsigned mode = 0;
    std::uint32_t frame = 0;
    unsigned minor_version = 3;  // 3.1 counts as 3.0, whose packets it shares
    std::int8_t database = 0;

    // That version brought repeating requests, world rates, and the host's frame number in replies.
    [[nodiscard]] bool since_3_2() const { return minor_version >= 2; }
};

struct EntityControl {
    enum class State { inactive, active, destroyed };
    enum class Clamp { none, level, conformal };

    std::uint16_t id;
    State state;
    std::uint16_t type;
    std::optional<std::uint16_t> parent;
    Clamp clamp;
    std::uint8_t alpha;
    dvec3 angles_deg;
    dvec3 position;  // latitude, longitude and altitude; or an offset from the parent
    bool inherits_alpha = false;
    bool detects_collisions = false;
};

// Conformal Clamped Entity Control.
struct ClampedControl {
    std::uint16_t entity;
    double yaw_deg;
    double latitude_deg;
    double longitude_deg;
};

// Long or short.
struct ComponentControl {
    std::uint16_t component;
    std::uint16_t instance;
    unsigned component_class;
    std::uint8_t state;
    std::uint32_t first_word;  // of its data
};

struct PartControl {
    std::uint16_t entity;
    std::uint8_t part;
    bool shown;
    Freedoms freedoms;
};

struct RateControl {
    std::uint16_t entity;
    std::optional<std::uint8_t> part;
    bool local;
    dvec3 velocity_m_s;
    dvec3 angles_deg_s;
};

struct CelestialControl {
    std::optional<double> days_after_2000;
    bool running;
    bool stars;
};

struct AtmosphereControl {
    double visibility_m;
    double wind_m_s;
    double wind_from_deg;
};

struct WeatherControl {
    enum class Cloud {
        none,
        altocumulus,
        altostratus,
        cirrocumulus,
        cirrostratus,
        cirrus,
        cumulonimbus,
        cumulus,
        nimbostratus,
        stratocumulus,
        stratus
    };

    std::uint8_t layer;  // 0 is ground fog, 1 to 3 are clouds, and the rest rain, snow, dust and the like
    bool global;
    bool enabled;
    Cloud cloud;
    double visibility_m;
    double cover;  // 0 to 1
    double base_m;
    double thickness_m;
    double wind_m_s;
    double wind_from_deg;
    unsigned severity = 0;  // 0 to 5

    [[nodiscard]] double top_m() const { return base_m + thickness_m; }
};

struct ViewControl {
    std::uint16_t view;
    std::uint8_t group;
    std::uint16_t entity;
    Freedoms freedoms;
};

struct ViewDefinition {
    std::uint16_t view;
    std::uint8_t group;
    std::array<std::optional<double>, 4> edges_deg;  // left, right, top and bottom
};

struct Point {
    dvec3 position;  // latitude, longitude and altitude; or an offset from the entity
    std::optional<std::uint16_t> entity;
};

struct HeightRequest {
    enum class Kind { above_terrain, of_terrain, extended };
    Kind kind;
    Point point;
};

struct SightRequest {
    bool extended;
    bool answer_from_entity;
    std::uint8_t least_alpha;
    Point from;
    std::optional<Point> to;  // for a segment; or else these
    dvec2 azimuth_elevation_deg{0.0};
    dvec2 range_m{0.0};
};

struct PositionRequest {
    enum class Object { entity, part, view, view_group, motion_tracker };
    enum class Frame { geodetic, parent, submodel };
    Object object;
    std::uint16_t id;  // for a part, that of its entity
    std::uint8_t part;
    Frame frame;
};

struct Request {
    std::uint16_t id;     // for a position, that of the object
    std::uint8_t period;  // in frames; 0 for once
    std::variant<HeightRequest, SightRequest, PositionRequest> asks;
};

// Collision Detection Segment Definition. Its ends are offsets from the entity.
struct SegmentDefinition {
    std::uint16_t entity;
    std::uint8_t id;
    bool enabled;
    dvec3 from_m;
    dvec3 to_m;
    std::uint32_t material_mask;
};

// Collision Detection Volume Definition: a sphere or a cuboid.
struct VolumeDefinition {
    std::uint16_t entity;
    std::uint8_t id;
    bool enabled;
    bool cuboid;
    dvec3 centre_m;
    double height_m;  // a sphere's radius
    double width_m;
    double depth_m;
    dvec3 angles_deg;
};

using HostPacket = std::variant<EntityControl, PartControl, RateControl, CelestialControl, AtmosphereControl,
                                ViewControl, ViewDefinition, Request, ClampedControl, ComponentControl,
                                WeatherControl, SegmentDefinition, VolumeDefinition>;

struct HostMessage {
    std::endian order = std::endian::native;
    IgControl control;
    std::vector<HostPacket> packets;
    std::size_t unknown = 0;
};

// Throws BadDatagram.
[[nodiscard]] HostMessage parse_message(std::span<const std::uint8_t> datagram);

struct Answer {
    bool valid = false;
    double above_terrain_m = 0.0;
    double of_terrain_m = 0.0;
    double range_m = 0.0;
    bool visible = false;
    std::optional<std::uint16_t> entity;
    dvec3 position{0.0};
    glm::u8vec4 colour{0};
    std::uint32_t material = 0;
    dvec2 normal_deg{0.0};  // azimuth and elevation
    dvec3 angles_deg{0.0};  // of an object whose position was asked for
};

struct SegmentNotification {
    std::uint16_t entity;
    std::uint8_t segment;
    std::optional<std::uint16_t> contacted_entity;
    std::uint32_t material;
    double distance_m;  // from the segment's first end
};

struct VolumeNotification {
    std::uint16_t entity = 0;
    std::uint8_t volume = 0;
    std::optional<std::uint16_t> contacted_entity;
    std::uint8_t contacted_volume = 0;
};

// All answer the host's last message in its own byte order and minor version.
[[nodiscard]] Datagram start_of_frame(const HostMessage& host, std::uint32_t frame, double time_s);
[[nodiscard]] Datagram response(const HostMessage& host, const Request& request, const Answer& answer);
[[nodiscard]] Datagram notification(const HostMessage& host, const SegmentNotification& collision);
[[nodiscard]] Datagram notification(const HostMessage& host, const VolumeNotification& collision);

}  // namespace eyepoint::cigi

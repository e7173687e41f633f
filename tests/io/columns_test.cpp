// The names, units and conventions that people's tables come in.
#include <fmt/ranges.h>

#include "io/geo/crater_catalogue.h"
#include "io/geo/points_file.h"
#include "io/geo/poses_file.h"
#include "io/text/input_record.h"
#include "io/vehicle/controls_file.h"
#include "tests/support/catch.h"
#include "tests/support/files.h"

namespace eyepoint::test {
namespace {

class TableReading {
public:
    std::vector<Place> points(std::string_view text) {
        return read_points(folder.write("p.csv", text), Body::moon, {});
    }
    std::vector<Crater> craters(std::string_view text) {
        return read_crater_catalogue(folder.write("c.csv", text), Body::moon, {});
    }
    PosePath path(std::string_view text, const PoseFrame& frame = {}) {
        return read_pose_path(folder.write("p.txt", text), frame);
    }
    [[nodiscard]] std::string warnings() const { return fmt::to_string(fmt::join(record_.warnings(), "\n")); }

    Folder folder;

private:
    InputRecord record_;
};

constexpr double lunar_degree_m = 1'737'400.0 * pi / 180.0;

TEST_CASE("columns may have short names, any unit, and spaces between", "[io]") {
    const std::string text =
        GENERATE(as<std::string>{}, "east_km,north_ft\n3.048,-10000\n", "x y\n  3048\t -3048\n",
                 "East (mm)  North [km]\n3048000 -3.048e0\n", "east,north\nyd,m\n3333.3333333333,-3048\n",
                 "# east_m,north_m\n3048 -3048\n", "Going east and north\neast_m|north_m\n3048|-3048\n",
                 "sep=;\neast_m;north_m\n3048;-3048\neast_m;north_m\n", ",east_m,north_m\n0,3048,-3048\n");
    CAPTURE(text);
    TableReading reading;
    const std::vector<Place> places = reading.points(text);
    REQUIRE(places.size() == 1);
    CHECK(glm::distance(places[0], Place{3048.0, -3048.0}) < 1e-6);
    CHECK(reading.warnings().empty());
}

TEST_CASE("latitude and longitude have their usual names", "[io]") {
    const std::string text =
        GENERATE(as<std::string>{}, "lat,lon\n0,-1\n", "Long,Lat\n359,0\n",
                 "LAT_CIRC_IMG,LON_CIRC_IMG\n0,359\n", "Latitude (\u00b0N),Longitude (\u00b0W)\n0,1\n",
                 "lat_rad,lng_rad\n0,-0.017453292519943\n", "x,y,lat,lon\n5,5,0,-1\n");
    CAPTURE(text);
    CHECK(glm::distance(TableReading{}.points(text).at(0), Place{-lunar_degree_m, 0.0}) < 1e-3);
}

TEST_CASE("numbers that are not used, or that may hold thousands, are warned of", "[io]") {
    using Case = std::pair<std::string, std::string>;
    const auto [text, warning] =
        GENERATE(Case{"east_m,north_m,name,Up (m),id\n1,2,a,3,7\n",
                      R"x(p.csv:1: the numbers in "Up (m)", "id" are not used)x"},
                 Case{"east_m\tnorth_m\n1,500\t2,250\n300\t400\n",
                      "p.csv:2: east_m is \"1,500\", which may hold decimals or thousands"},
                 Case{"east_m;north_m\n1.500;300\n", "decimals or thousands"});
    TableReading reading;
    reading.points(text);
    CHECK_THAT(reading.warnings(), Contains(warning));
}

TEST_CASE("a crater's sizes may be in any unit, or blank", "[io]") {
    TableReading reading;
    const std::vector<Crater> craters =
        reading.craters("Lon,Lat,Diam_km,depth_km\r0,0,1,0.3\r0,1,1,\r0,2,1,NA\r0,3,1\r");
    REQUIRE(craters.size() == 4);
    CHECK((craters[0].radius_m == 500.0 && craters[0].depth_m == 300.0));
    for (const Crater& crater : std::span{craters}.subspan(1))
        CHECK(crater.depth_m == 100.0);  // a tenth of its diameter
    CHECK(reading.warnings().empty());
    CHECK(reading.craters("lon,lat,diam_km,depth\n0,0,1,300\n")[0].depth_m == 100.0);
    CHECK_THAT(reading.warnings(), Contains("\"depth\" are not used"));
}

TEST_CASE("a crater too far off to matter cannot refuse a catalogue", "[io]") {
    TableReading reading;
    const std::string header = "lat,lon,diam_km,depth_m\n0,0,5,\n";
    CHECK(reading.craters(header + "-53,191,2500,8200\n0,170,unknown,\n").size() == 1);
    CHECK(reading.warnings().empty());
    CHECK(reading.craters(header + "0,30,1,5000\n0,40,0,\n").size() == 1);
    CHECK_THAT(reading.warnings(), Contains("2 of its far craters") && Contains("c.csv:3"));
    CHECK(reading.craters("east_km,north_km,diam_km\n0,0,1\n5000,0,1\n").size() == 1);
    CHECK_THROWS_WITH(reading.craters(header + "0,1,1,5000\n"), Contains("c.csv:3"));
}

TEST_CASE("a blank control is 0, with a warning if it might have been held", "[io]") {
    TableReading reading;
    const auto read = [&](std::string_view text) {
        return read_controls(reading.folder.write("c.csv", text), VehicleKind::rover);
    };
    CHECK(read("time_ms,throttle,steer\n0,1,\n500,1,0.5\n")[1].time_s == 0.5);
    CHECK(reading.warnings().empty());
    CHECK(read("time_s,throttle,steer\n0,1,0\n1,,0.5\n")[1].controls.throttle == 0.0);
    CHECK_THAT(reading.warnings(), Contains("c.csv:3: throttle is blank"));
}

TEST_CASE("Unix times count from the first pose", "[io]") {
    using Case = std::array<const char*, 3>;
    const auto [heading, first, second] = GENERATE(
        Case{"time_s", "1700000000.0", "1700000000.1"}, Case{"timestamp", "1700000000000", "1700000000100"},
        Case{"timestamp [ns]", "1700000000000000000", "1700000000100000000"});
    const std::vector<TimedPose> poses =
        TableReading{}.path(fmt::format("{},x,y,z\n{},0,0,5\n{},0,0,5\n", heading, first, second)).poses;
    REQUIRE(poses.size() == 2);
    CHECK((poses[0].time_s == 0.0 && poses[1].time_s == 0.1));
    CHECK_THAT(poses[1].epoch_s, WithinAbs(1.7e9, 1e-6));
}

TEST_CASE("a pose by latitude and longitude takes its heading from true north", "[io]") {
    // On a map about the south pole, north points straight away from the middle.
    const Pose eye =
        TableReading{}
            .path("time_s,lat,lon,alt,heading_deg\n0,-89,40,150,10\n", {Body::moon, {-90.0, 0.0}})
            .poses[0]
            .eye;
    CHECK(glm::distance(eye.position_m, dvec3{lunar_degree_m * toward(40.0), 150.0}) < 1e-3);
    CHECK_THAT(to_attitude(eye.rotation).heading_deg, WithinAbs(50.0, 1e-4));
}

TEST_CASE("a camera reads the same from quaternions, TUM, KITTI and EuRoC, in any axes", "[io]") {
    Random random{Seed{static_cast<std::uint64_t>(GENERATE(range(0, 10)))}};
    const glm::dquat ours =
        to_rotation({random.between(0.0, 360.0), random.between(-40.0, 40.0), random.between(-30.0, 30.0)});
    const auto [right, forward, up] = std::tuple{ours * right_axis, ours * forward_axis, ours * up_axis};
    // The columns of a rotation are the camera's x, y and z in the world.
    const std::array<glm::dmat3, 5> turns{{{right, -up, forward},
                                           {forward, -right, up},
                                           {forward, right, -up},
                                           {right, forward, up},
                                           {up, right, forward}}};
    const auto axes = static_cast<std::size_t>(random.below(5));
    const glm::dmat3& m = turns.at(axes);
    const glm::dquat q = glm::quat_cast(m);
    for (const std::string& text :
         {fmt::format("time_s,east_m,north_m,up_m,qw,qx,qy,qz\n0,1,2,3,{},{},{},{}\n", q.w, q.x, q.y, q.z),
          fmt::format("# timestamp tx ty tz qx qy qz qw\n0 1 2 3 {} {} {} {}\n", q.x, q.y, q.z, q.w),
          fmt::format("# see timestamp tx ty tz qx qy qz qw\n0 1 2 3 {} {} {} {}\n", q.x, q.y, q.z, q.w),
          fmt::format("1305031102.175304 1 2 3 {} {} {} {}\n", q.x, q.y, q.z, q.w),
          fmt::format("{} {} {} 1 {} {} {} 2 {} {} {} 3\n", m[0][0], m[1][0], m[2][0], m[0][1], m[1][1],
                      m[2][1], m[0][2], m[1][2], m[2][2]),
          fmt::format("#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y "
                      "[], q_RS_z []\n1403636580838555648,1,2,3,{},{},{},{}\n",
                      q.w, q.x, q.y, q.z)}) {
        CAPTURE(text, axes);
        TableReading reading;
        const PosePath path = reading.path(text, {.axes = static_cast<PoseAxes>(axes)});
        CHECK(path.poses.at(0).eye.position_m == dvec3{1.0, 2.0, 3.0});
        CHECK_THAT(std::abs(glm::dot(path.poses[0].eye.rotation, ours)), WithinAbs(1.0, 1e-12));
        CHECK_THAT(path.convention, Contains("into east, north and up"));
        CHECK(reading.warnings().empty());
    }
}

TEST_CASE("KITTI's own paths start at the origin, looking north from a car's height", "[io]") {
    TableReading reading;
    reading.folder.write("times.txt", "0.0\n1.036e-01\n");
    const std::vector<TimedPose> poses =
        reading.path("1 0 0 0 0 1 0 0 0 0 1 0\n0 0 1 2 0 1 0 -1 -1 0 0 30\n", {.ground_m = 100.0}).poses;
    CHECK(glm::distance(poses.at(1).eye.position_m, dvec3{2.0, 30.0, 102.65}) < 1e-9);
    CHECK(glm::distance(poses[1].eye.rotation * forward_axis, right_axis) < 1e-9);
    CHECK(poses[1].time_s == 0.1036);
}

TEST_CASE("poses name what is wrong with a rotation", "[io]") {
    TableReading reading;
    CHECK_THROWS_WITH(reading.path("0 1 2 3 0 0 0 0\n"), Contains("p.txt:1: the quaternion's length is 0"));
    CHECK_THROWS_WITH(reading.path("1 0 0 0 0 1 0 0 0 0 -1 9\n"),
                      Contains("p.txt:1: the matrix holds no rotation"));
    CHECK_THROWS_WITH(reading.path("time_s,x,y,z,qx,qy,qz\n0,0,0,9,0,0,0\n"), Contains("all of qw"));
    CHECK(
        reading.path("time_s,x,y,z,heading,sun_azimuth,sun_elevation\n0,0,0,9,1.57,200,45\n").poses[0].sun ==
        Sun{200.0, 45.0});
    CHECK_THAT(reading.warnings(), Contains("radians"));
}

}  // namespace
}  // namespace eyepoint::test

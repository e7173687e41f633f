#include "core/error.h"
#include "io/geo/points_file.h"
#include "io/geo/poses_file.h"
#include "io/text/output_file.h"
#include "io/vehicle/controls_file.h"
#include "tests/support/catch.h"
#include "tests/support/files.h"

namespace eyepoint::test {
namespace {

std::string utf16(std::string_view text, bool little) {
    std::string bytes = little ? "\xff\xfe" : "\xfe\xff";
    for (const char letter : text) bytes += little ? std::string{letter, '\0'} : std::string{'\0', letter};
    return bytes;
}

std::vector<Place> points_in(std::string_view bytes, Body body = Body::earth) {
    return read_points(Folder{}.write("p.csv", bytes), body, {});
}

TEST_CASE("a table reads the same however it was saved", "[io]") {
    const std::string clean = "east_m,north_m\n1.5,-2\n30,4.25\n";
    const std::string saved = GENERATE_REF(
        as<std::string>{}, clean, "\xef\xbb\xbf" + clean, utf16(clean, true), utf16(clean, false),
        utf16(clean, true).substr(2), "east_m,north_m\r\n1.5,-2\r\n30,4.25",
        "east_m,north_m\r1.5,-2\r30,4.25\r", "East_M;NORTH_M\n1,5;-2\n30;4,25\n",
        "east_m\tnorth_m\n1,5\t-2\n30\t4.25\n",
        "Survey at Orl\xe9\x61ns, 3 May\n\neast_m,north_m\n\n1.5,-2\n,\n30,4.25\n\n",
        "\"east_m\", \"north_m\",\n\"1,5\", -2 ,\n3e1,+4.25,\n",
        "name,north_m,east_m\n\"a,\nb\",-2,1.5\nc,4.25,30\n",
        "East (m),North [m]\n1.5,\u22122\n30\u00a0,4.25\n", "east_m,north_m\nm,(m)\n1.5,-2\n30,4.25\n",
        "# east_m\n# east_m,north_m\n1.5,-2\n30,4.25\n");
    CAPTURE(saved);
    CHECK(points_in(saved) == std::vector<Place>{{1.5, -2.0}, {30.0, 4.25}});
}

TEST_CASE("a bad table's message gives the file, line and cause", "[io]") {
    using Case = std::pair<std::string, std::string>;
    const auto [text, message] = GENERATE(
        Case{"east_m,north_m\n1,2\n\n3,nan\n", "p.csv:4: north_m must be a finite number, found \"nan\""},
        Case{"east_m,north_m\n1,5,2,5\n",
             "p.csv:2: the row has 4 fields and the header 2; with decimal commas"},
        Case{"east_m,north_m\n\"1,500\",2\n", "decimals or thousands"},
        Case{"east_m;north_m\n1.500;2\n3;4,5\n",
             "p.csv:2: east_m is \"1.500\", which may hold decimals or thousands"},
        Case{"east_m\tnorth_m\n0.5\t2\n3\t-1,500\n", "p.csv:3: north_m is \"-1,500\", which may hold"},
        Case{"east_m;north_m\n1.250,5;2\n", "no thousands separator"},
        Case{"east_m,north_m\nm,km\n1,2\n", "p.csv:2: east_m must be a finite number"},
        Case{"east_m,north_m\n1\n", "p.csv:2: north_m must be a finite number, found nothing"},
        Case{"east_m,north_m\n1e30,0\n", "p.csv:2: east_m must be from"},
        Case{"east_m\n1\n", "p.csv:1: the header needs"},
        Case{"east_m,north_m\n#N/A,2\n", "p.csv:2: east_m must be a finite number"},
        Case{"east_m,east_m\n", "appears twice"}, Case{"", "found no header row"},
        Case{"latitude_deg,longitude_deg\n0,180\n", "from the scene's origin"},
        Case{std::string{"\x89PNG\0\0", 6}, "not a text file"});
    CHECK_THROWS_WITH(points_in(text), Contains(message));
}

TEST_CASE("three decimals are no thousands where a table keeps to one mark", "[io]") {
    CHECK(points_in(GENERATE("east_m;north_m\n1,250;2,5\n", "east_m,north_m\n1.250,2.5\n")) ==
          std::vector<Place>{{1.25, 2.5}});
}

TEST_CASE("poses may have other columns, but none that could be a missing angle", "[io]") {
    const auto read = [](const std::string& columns) {
        return read_poses(Folder{}.write("p.csv", "time_s,east_m,north_m,up_m," + columns));
    };
    CHECK(read("heading_deg,pitch_deg,roll_deg,speed_m_s\n0,0,0,9,90,0,0,3\n").size() == 1);
    CHECK_THROWS_WITH(read("heding_deg\n0,0,0,9,90\n"),
                      Contains(R"(p.csv:1: unknown column "heding_deg"; did you mean "heading_deg"?)"));
    CHECK_THROWS_WITH(read("yaw\n0,0,0,9,90\n"), Contains("give heading_deg"));
}

TEST_CASE("a degree is as long as the body makes it", "[io]") {
    const std::string text = "latitude_deg,longitude_deg\n1,0\n0,-1\n";
    CHECK_THAT(points_in(text, Body::moon)[0].y, WithinAbs(1'737'400.0 * pi / 180.0, 1e-3));
    CHECK_THAT(points_in(text)[0].y, WithinAbs(110'574.4, 0.5));  // WGS 84, at the equator
    CHECK_THAT(points_in(text)[1].x, WithinAbs(-111'319.5, 0.5));
}

TEST_CASE("controls that are left out are zero, and wrong ones are refused", "[io]") {
    const auto read = [](std::string_view text) {
        return read_controls(Folder{}.write("c.csv", text), VehicleKind::rover);
    };
    const std::vector<TimedControls> rows =
        read("Time s,steer,Remarks\n0,0.5,off we go\n# a comment\n2,-1\n");
    REQUIRE(rows.size() == 2);
    CHECK((rows[1].time_s == 2.0 && rows[1].controls.steer == -1.0 && rows[1].controls.throttle == 0.0));
    CHECK_THROWS_WITH(read("time_s,throtle\n0,1\n"), Contains("did you mean \"throttle\""));
    CHECK_THROWS_WITH(read("time_s,brake\n0,-1\n"), Contains("c.csv:2: brake must be from 0 to 1"));
    CHECK_THROWS_WITH(read("time_s\n2\n1\n"), Contains("c.csv:3: time_s goes back"));
}

TEST_CASE("a file that is not committed leaves the old one as it was", "[io]") {
    const Folder folder;
    const std::string path = folder.write("out.txt", "old");
    OutputFile{path}.write("half");
    CHECK(read_bytes(path) == "old");
    OutputFile file{path};
    file.write("new");
    file.commit();
    CHECK(read_bytes(path) == "new");
    CHECK(folder.files() == 1);
}

}  // namespace
}  // namespace eyepoint::test

// An image generator with no socket, and tshark's reading of a datagram.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/geo/geodesy.h"
#include "link/image_generator.h"
#include "tests/link/host_packets.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {

// On the Moon, whose datum is a sphere.
inline constexpr double degrees_per_m = 180.0 / pi / 1'737'400.0;
inline const std::string tank_scene = R"([world]
body = 'moon'
[[group]]
name = 'gun'
solid = { center_m = [0, 3, 0], size_m = [0.4, 6, 0.4] }
[[group]]
name = 'tank'
solid = { center_m = [0, 0, 1], size_m = [4, 4, 2] }
instance = { group = 'gun', up_m = 3 }
[[entity]]
type = 7
group = 'tank'
part = { id = 1, node = 'gun' }
)";

struct Session {
    Scene scene;
    MapProjection map{scene.world->body(), scene.origin};
    cigi::ImageGenerator generator{*scene.world, map, scene.entity_types, 0};

    Datagram ask(const CigiMessage& message, double seconds = 0.0) {
        CHECK(generator.obey(cigi::parse_message(message.bytes())).empty());
        return generator.begin_frame(seconds, Curvature::of(scene.world->body())).at(0);
    }
};

// They must come in this order.
inline void require_tshark_says(const Datagram& datagram, std::initializer_list<const char*> phrases) {
    const Folder folder;
    // Wireshark 4.4 learns the version from one datagram and applies it from the next, so it is given two.
    const std::string row = fmt::format("0000 {:02x}\n", fmt::join(datagram, " "));
    const std::string dump = folder.write("reply.txt", row + row);
    REQUIRE(Process{{"text2pcap", "-u", "8000,8001", dump, folder.path("reply.pcap")}}.wait().status == 0);
    const std::string decoded =
        Process{{"tshark", "-n", "-r", folder.path("reply.pcap"), "-d", "udp.port==8000,cigi", "-O", "cigi"}}
            .wait()
            .out;
    std::size_t at = decoded.find("Frame 2:");
    for (const char* words : phrases) {
        CAPTURE(decoded, words);
        REQUIRE((at = decoded.find(words, at)) != std::string::npos);
    }
}

}  // namespace eyepoint::test

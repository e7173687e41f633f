#include <arpa/inet.h>
#include <fmt/format.h>

#include <thread>

#include "link/udp_socket.h"
#include "tests/link/host_packets.h"
#include "tests/support/catch.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

// The program and a socket of the test's own, both on the loopback.
class Served {
public:
    Served(const std::string& scene, bool cigi, const Words& more = {}) {
        Words words{"serve", scene, "--headless", "--log", folder.path("log.csv"), cigi ? "--cigi" : "--fdm",
                    "0"};
        if (cigi) words.insert(words.end(), {"--reply-port", std::to_string(socket.port())});
        words.insert(words.end(), more.begin(), more.end());
        program_.emplace(eyepoint_command(words));
        for (int tries = 0; tries < 3000 && !program_->err_so_far().ends_with('\n'); ++tries) pause(20);
        const std::string said = program_->err_so_far();
        port_ = static_cast<std::uint16_t>(std::stoi(said.substr(said.rfind(' '))));
    }

    static void pause(int ms) { std::this_thread::sleep_for(std::chrono::milliseconds{ms}); }
    void send(std::span<const std::uint8_t> bytes) const {
        socket.send(bytes, {htonl(INADDR_LOOPBACK)}, port_);
    }
    // The first that holds more than Start of Frame.
    [[nodiscard]] Datagram answer() {
        for (int tries = 0; tries < 6000; ++tries, pause(10))
            while (const auto reply = socket.receive())
                if (reply->bytes.size() > 24) return {reply->bytes.begin(), reply->bytes.end()};
        return {};
    }
    [[nodiscard]] Outcome stop() { return program_->stop(); }

    Folder folder;
    UdpSocket socket{"127.0.0.1", 0};

private:
    std::optional<Process> program_;
    std::uint16_t port_ = 0;
};

TEST_CASE("over the loopback, HOT is what probe gives, after garbage and after a silence", "[app]") {
    Served served{"moon", true};
    const Columns probed =
        parse_csv(run_eyepoint({"probe", "moon", "--points",
                                served.folder.write(
                                    "p.csv", "latitude_deg,longitude_deg\n-77.996,-20.003\n-78.2,-19\n")})
                      .out);
    for (const Datagram& junk :
         {Datagram{1}, Datagram(60'000, 0xff), CigiMessage{1}.height(1, 1, dvec3{infinity}).bytes()})
        served.send(junk);
    served.send(
        CigiMessage{5, std::endian::big}.packet(99, 16).height(1, 1, {-77.996, -20.003, 0.0}).bytes());
    CHECK_THAT((PacketReader{served.answer(), std::endian::big}.at<double>(32)),
               WithinAbs(probed.at("height_m")[0], 0.01));
    Served::pause(300);
    served.send(CigiMessage{8}.height(2, 1, {-78.2, -19.0, 0.0}).bytes());
    CHECK_THAT((PacketReader{served.answer(), std::endian::little}.at<double>(32)),
               WithinAbs(probed.at("height_m")[1], 0.01));
    CHECK_THAT(served.stop().out, Contains("5 datagrams, 3 dropped, 2 frames lost, 1 unknown packets"));
}

TEST_CASE("a synchronous host is sent Start of Frame before it has spoken", "[app]") {
    Served served{"cell-lab", true, {"--host", "127.0.0.1"}};
    std::optional<UdpSocket::Received> first;
    for (int tries = 0; tries < 6000 && !(first = served.socket.receive()); ++tries) Served::pause(10);
    const PacketReader opening{first.value().bytes, std::endian::native};
    CHECK(opening.at<std::uint8_t>(0) == 101);
    CHECK(opening.bits(5, 0, 2) == 0);  // Reset/Standby
    served.send(CigiMessage{1}.height(1, 1, dvec3{0.0}).bytes());
    CHECK(served.answer().size() == 40);

    CHECK_THAT(run_eyepoint({"serve", "cell-lab", "--headless", "--seconds", "0", "--cigi", "0",
                             "--reply-port", std::to_string(served.socket.port()), "--host", "1.2"})
                   .err,
               Contains("expected an IPv4 address"));
}

TEST_CASE("a scene with no origin is put under a CIGI host", "[app]") {
    const Folder folder;
    Served served{folder.write("flat.toml", "format = 1\n[terrain]\nheight_m = 300\n"), true};
    served.send(CigiMessage{1}.entity(0, 0, {47.0, 8.0, 1000.0}).height(1, 0, {47.0, 8.0, 1000.0}).bytes());
    CHECK_THAT((PacketReader{served.answer(), std::endian::little}.at<double>(32)), WithinAbs(700.0, 1e-6));
    static_cast<void>(served.stop());
    const Columns log = parse_csv(read_bytes(served.folder.path("log.csv")));
    CHECK_THAT(std::hypot(log.at("east_m").back(), log.at("north_m").back()), WithinAbs(0.0, 1e-3));
}

TEST_CASE("a flight model that does not say where the ground is has it at sea level", "[app]") {
    struct Report {
        double latitude_deg;
        double altitude_m;
        float above_ground_m = 0.0f;
        std::uint32_t weight_on_wheel = 0;
    };
    const auto final_height_m = [](std::initializer_list<Report> flight) {
        const Folder folder;
        Served served{folder.write("flat.toml", "format = 1\n[terrain]\nheight_m = 700\n"), false};
        for (const Report& report : flight) {
            PacketWriter packet{fdm_datagram({report.latitude_deg, 8.0}, report.altitude_m, {}),
                                std::endian::big};
            packet.put(32, report.above_ground_m);
            packet.put(304, std::uint32_t{3});
            packet.put(312, report.weight_on_wheel);
            served.send(packet.bytes);
        }
        Served::pause(1500);
        static_cast<void>(served.stop());
        return parse_csv(read_bytes(served.folder.path("log.csv"))).at("up_m").back() - 700.0;
    };
    CHECK_THAT(final_height_m({{47.0, 1000.0}, {47.0, 500.0}}), WithinAbs(500.0, 1e-3));
    CHECK_THAT(final_height_m({{47.0, 1000.0, 0.0f, 1}, {47.0, 1030.0}}), WithinAbs(30.0, 1e-3));
    CHECK_THAT(final_height_m({{0.0, 0.0}, {47.0, 1000.0}, {47.0, 1002.0, 2.0f}}), WithinAbs(2.0, 1e-3));
}

// The drawn path must pass through each packet's pose, and keep to the lines between them.
void check_follows(std::span<const Datagram> flight) {
    const Folder folder;
    Served served{folder.write("flat.toml", "format = 1\n"), false};
    std::vector<std::pair<dvec3, dvec3>> sent;  // positions, and heading, pitch and roll
    const PacketReader first{flight[0], std::endian::big};
    const double latitude = first.at<double>(16);
    const double bulge = 1.0 - 6.69437999e-3 * square(std::sin(latitude));  // of WGS 84
    for (const Datagram& datagram : flight) {
        served.send(datagram);
        Served::pause(20);
        const PacketReader packet{datagram, std::endian::big};
        const dvec3 moved = packet.triple<double>(8) - first.triple<double>(8);
        const double east_m = moved.x * std::cos(latitude + moved.y) * 6'378'137.0 / std::sqrt(bulge);
        const dvec3 turn_deg = glm::degrees(packet.triple<float>(36));
        sent.emplace_back(
            dvec3{east_m,
                  moved.y * 6'335'439.33 / std::pow(bulge, 1.5) + 0.5 * east_m * moved.x * std::sin(latitude),
                  moved.z + first.at<float>(32)},
            dvec3{turn_deg.z - glm::degrees(moved.x) * std::sin(latitude), turn_deg.y, turn_deg.x});
    }
    Served::pause(1000);
    CHECK_THAT(served.stop().out, Contains(fmt::format("{} datagrams, 0 dropped", flight.size())));

    const Columns log = parse_csv(read_bytes(served.folder.path("log.csv")));
    double worst = 0.0;  // in centimetres, or hundredths of a degree
    for (std::size_t row = 0; row < log.at("up_m").size(); ++row) {
        const auto difference = [&](const std::pair<dvec3, dvec3>& pose) {
            const dvec3 turn_deg =
                dvec3{log.at("heading_deg")[row], log.at("pitch_deg")[row], log.at("roll_deg")[row]} -
                pose.second;
            return std::pair{
                dvec3{log.at("east_m")[row], log.at("north_m")[row], log.at("up_m")[row]} - pose.first,
                dvec3{wrap_signed_deg(turn_deg.x), turn_deg.y, turn_deg.z}};
        };
        double least = infinity;
        for (std::size_t i = 1; i < sent.size(); ++i) {
            const auto [from_m, from_deg] = difference(sent[i - 1]);
            const auto [to_m, to_deg] = difference(sent[i]);
            const double share = saturate(
                (glm::dot(from_m, from_m - to_m) + glm::dot(from_deg, from_deg - to_deg)) /
                (square(glm::distance(from_m, to_m)) + square(glm::distance(from_deg, to_deg)) + 1e-18));
            least = std::min(least, 100.0 * std::max(glm::length(glm::mix(from_m, to_m, share)),
                                                     glm::length(glm::mix(from_deg, to_deg, share))));
        }
        worst = std::max(worst, least);
    }
    WARN("it strays by " << worst << " cm, or hundredths of a degree");
    CHECK(worst < 1.0);
    CHECK_THAT(log.at("north_m").back(), WithinAbs(sent.back().first.y, 0.01));
}

TEST_CASE("the drawn pose follows a flight model of either version", "[app]") {
    std::vector<Datagram> flight;
    flight.reserve(40);
    for (std::uint32_t i = 0; i < 40; ++i)
        flight.push_back(fdm_datagram({47.0 + 1e-5 * i, 8.0 + 1e-6 * i * i}, 900.0 + 0.3 * i,
                                      {350.0 + 0.5 * i, 0.1 * i, -0.2 * i}, 24 + i % 2));
    check_follows(flight);
}

TEST_CASE("the drawn pose follows JSBSim's captured flight to 1 cm and 0.01 deg", "[real_terrain]") {
    const std::optional<std::string> file = real_data("links/jsbsim_ah1s_native_fdm_v24.bin");
    if (!file) return skip("the captured flight is not here");
    const std::string bytes = read_bytes(*file);
    std::vector<Datagram> flight;
    for (std::size_t at = 0; at + 408 <= bytes.size(); at += 408)
        flight.emplace_back(&bytes[at], &bytes[at] + 408);
    check_follows(flight);
}

}  // namespace
}  // namespace eyepoint::test

#include <complex>
#include <cstring>
#include <numeric>

#include "sim/hearing.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

using Samples = std::vector<double>;

// By the layout of a canonical WAV file.
Samples read_wav(const std::string& path) {
    const std::string bytes = read_bytes(path);
    const auto field = [&]<class Number>(std::size_t at, Number number) {
        std::memcpy(&number, &bytes.at(at), sizeof number);
        return number;
    };
    REQUIRE(bytes.substr(0, 4) + bytes.substr(8, 8) + bytes.substr(36, 4) == "RIFFWAVEfmt data");
    REQUIRE((field(4, 0U) == bytes.size() - 8 && field(40, 0U) == bytes.size() - 44));
    REQUIRE((field(20, short{}) == 1 && field(22, short{}) == 1 && field(24, 0) == 48'000 &&
             field(34, short{}) == 16));
    Samples samples;
    for (std::size_t at = 44; at < bytes.size(); at += 2) samples.push_back(field(at, short{}) / 32768.0);
    return samples;
}

Samples part_of(const Samples& samples, double from_s, double to_s) {
    REQUIRE(to_s * 48'000 <= static_cast<double>(samples.size()));
    return {samples.begin() + std::lround(from_s * 48'000), samples.begin() + std::lround(to_s * 48'000)};
}

// The amplitude at one frequency, under a Hann window.
double line_at(const Samples& samples, double hertz, double per_s = 48'000.0) {
    std::complex<double> sum;
    const auto count = static_cast<double>(samples.size());
    for (double i = 0.0; const double sample : samples) {
        sum +=
            sample * (1.0 - std::cos(2.0 * pi * i / count)) * std::polar(1.0, -2.0 * pi * hertz * i / per_s);
        ++i;
    }
    return 2.0 * std::abs(sum) / count;
}

// From 2 to 200 Hz. The envelope is the mean size of each millisecond's samples.
double strongest_line_of_envelope(const Samples& samples) {
    Samples envelope(samples.size() / 48);
    for (std::size_t i = 0; i < 48 * envelope.size(); ++i) envelope[i / 48] += std::abs(samples[i]);
    const double mean =
        std::accumulate(envelope.begin(), envelope.end(), 0.0) / static_cast<double>(envelope.size());
    for (double& value : envelope) value -= mean;
    std::pair strongest{0.0, 0.0};
    for (int tenths = 20; tenths < 2000; ++tenths)
        strongest = std::max(strongest, {line_at(envelope, 0.1 * tenths, 1000.0), 0.1 * tenths});
    return strongest.second;
}

double loudness(const Samples& samples) {
    return std::sqrt(std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0) /
                     static_cast<double>(samples.size()));
}

double peak_of(const Samples& samples) {
    return std::abs(std::ranges::max(samples, {}, [](double sample) { return std::abs(sample); }));
}

struct Heard {
    Samples sound;
    Columns log;
};

Heard hear(const std::string& scene, const std::string& controls, const std::string& seconds,
           Words more = {}) {
    const Folder folder;
    more.insert(more.begin(), {"sim", folder.write("scene.toml", "format = 1\n" + scene), "--controls",
                               folder.write("c.csv", controls), "--seconds", seconds, "--log",
                               folder.path("log.csv"), "--sound", folder.path("a.wav")});
    REQUIRE(run_eyepoint(more).status == 0);
    return {read_wav(folder.path("a.wav")), parse_csv(read_bytes(folder.path("log.csv")))};
}

double logged_at(const Columns& log, const std::string& column, double time_s) {
    return log.at(column).at(static_cast<std::size_t>(std::ranges::lower_bound(log.at("time_s"), time_s) -
                                                      log.at("time_s").begin()));
}

TEST_CASE("a hover beats at blade passage, has its tail rotor's note, and does not clip", "[sound]") {
    const Heard hover = hear("[vehicle]\nabove_ground_m = 30\n", "time_s,collective\n0,0.5\n", "5");
    CHECK(hover.sound.size() == 5 * 48'000);
    const Samples steady = part_of(hover.sound, 1.0, 5.0);
    CHECK_THAT(strongest_line_of_envelope(steady), WithinRel(385.0 / 60.0 * 4.0, 0.03));
    const double tail_hz = 2080.0 / 60.0 * 2.0;
    CHECK(line_at(steady, 2.0 * tail_hz) > 3.0 * line_at(steady, 2.0 * tail_hz + 4.0));
    CHECK(loudness(steady) > 0.05);
    CHECK(peak_of(hover.sound) < 0.9);
}

TEST_CASE("the beat follows the rotor down after a shut-down", "[sound]") {
    const Heard stopping = hear("[vehicle]\n", "time_s,shutdown\n0,1\n", "42");
    for (const double time_s : {5.0, 20.0, 40.0}) {
        const double passage_hz = logged_at(stopping.log, "rotor_rpm", time_s) / 60.0 * 4.0;
        CAPTURE(time_s);
        CHECK_THAT(strongest_line_of_envelope(part_of(stopping.sound, time_s - 1.0, time_s + 1.0)),
                   WithinRel(passage_hz, 0.03));
    }
    CHECK(logged_at(stopping.log, "rotor_rpm", 40.0) < 0.5 * 385.0);
}

TEST_CASE("the horn sounds once the rotor is slow, and a crash is loud, unclipped, and followed by quiet",
          "[sound]") {
    const Heard fall =
        hear("[vehicle]\nabove_ground_m = 60\n", "time_s,collective,engine_failure\n0,0.46,0\n2,0.46,1\n",
             "16", {"--set", "assist_mode=attitude"});
    REQUIRE(logged_at(fall.log, "rotor_rpm", 4.0) < 0.9 * 385.0);
    CHECK(line_at(part_of(fall.sound, 4.0, 4.5), 740.0) >
          10.0 * line_at(part_of(fall.sound, 1.0, 1.5), 740.0));
    REQUIRE(fall.log.at("rotor_rpm").back() == 0.0);
    CHECK(peak_of(fall.sound) > 1.3 * peak_of(part_of(fall.sound, 0.0, 4.0)));
    CHECK(peak_of(fall.sound) < 0.95);
    CHECK(peak_of(part_of(fall.sound, 15.0, 16.0)) < 0.01);
}

TEST_CASE("from outside, a pass falls in pitch as Doppler says, and twice the distance is half the pressure",
          "[sound]") {
    const auto heard_at = [](double north_m, double speed_m_s) {
        Mixer mixer;
        mixer.hear(
            {{{.telemetry = {.rotor_rpm = 385.0},
               .path = SoundPath::between({0.0, north_m, 0.0}, {0.0, speed_m_s, 0.0}, {}, dvec3{0.0})}}});
        std::vector<vec2> both(3 * 48'000);
        mixer.fill(both);
        Samples left(both.size());
        std::ranges::transform(both, left.begin(), [](vec2 sample) { return sample.x; });
        return part_of(left, 1.0, 3.0);
    };
    const double passage_hz = 385.0 / 60.0 * 4.0;
    CHECK_THAT(strongest_line_of_envelope(heard_at(-100.0, 50.0)),
               WithinRel(passage_hz * 340.3 / (340.3 - 50.0), 0.01));
    CHECK_THAT(strongest_line_of_envelope(heard_at(100.0, 50.0)),
               WithinRel(passage_hz * 340.3 / (340.3 + 50.0), 0.01));
    CHECK_THAT(
        line_at(heard_at(200.0, 0.0), 2.0 * passage_hz) / line_at(heard_at(100.0, 0.0), 2.0 * passage_hz),
        WithinRel(0.5, 0.02));
}

TEST_CASE("on the Moon, the rover is heard only by its rider, and only while it runs", "[sound]") {
    const std::string moon = "[world]\nbody = 'moon'\n[vehicle]\n";
    const Heard drive = hear(moon, "time_s,throttle\n0,0\n2,1\n", "6");
    CHECK(loudness(part_of(drive.sound, 1.5, 2.0)) < 0.1 * loudness(part_of(drive.sound, 5.0, 6.0)));
    const Simulator simulator{scene_of(moon)};
    CHECK(soundscape_of(simulator, {Listener::Place::apart, {{3.0, 0.0, 1.0}}}).sources.empty());
    CHECK(
        soundscape_of(simulator, {Listener::Place::following, {{3.0, 0.0, 1.0}}}).sources.at(0).path.aboard);
}

}  // namespace
}  // namespace eyepoint::test

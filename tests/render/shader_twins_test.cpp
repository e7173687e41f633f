#include "core/random.h"
#include "render/gl/context.h"
#include "render/gl/shaders.h"
#include "scene/frame/host_shading.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

glsl::Shading twin{DrawList{}};

// Evaluates an expression of the vec4 `a` in a real shader, and reads back the bits of the float.
class ShaderProbe {
public:
    ShaderProbe(const std::string& file, const std::string& expression)
        : program_{shader_source("screen.vert"),
                   "#version 330 core\n" + shader_source(file) +
                       "uniform vec4 a;\nout vec4 bytes;\nvoid main() { bytes = vec4(uvec4(floatBitsToUint(" +
                       expression + ")) >> uvec4(0, 8, 16, 24) & 255u) / 255.0; }"} {}

    float operator()(const vec4& arguments) const {
        program_.set("a", arguments);
        glBindVertexArray(no_attributes_.id());
        glViewport(0, 0, 1, 1);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        float value = 0.0f;
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &value);
        return value;
    }

private:
    HeadlessContext context_;
    GlTexture pixel_{{}};
    Framebuffer target_ = make_framebuffer(&pixel_, nullptr);
    VertexArray no_attributes_;
    Program program_;
};

void check_parity(const std::string& file, const std::string& expression, const vec4& largest,
                  float (*on_cpu)(vec4)) {
    const ShaderProbe on_gpu{file, expression};
    Random random{Seed{}.with(expression)};
    for (int trial = 0; trial < 50; ++trial) {
        const vec4 arguments = largest * vec4{random.unit(), random.unit(), random.unit(), random.unit()};
        CAPTURE(expression, arguments.x, arguments.y, arguments.z, arguments.w);
        REQUIRE_THAT(on_gpu(arguments),
                     WithinAbs(on_cpu(arguments), 2e-4));  // room for a driver's approximate functions
    }
}

TEST_CASE("the twins' exponential is the standard library's, to the rounding of its power", "[render]") {
    Random random{Seed{1}};
    for (int trial = 0; trial < 200; ++trial) {
        const float power = random.between(-10.0f, 10.0f);
        CHECK_THAT(glsl::Shading::exp(power), WithinRel(std::exp(power), 1e-6f));
    }
    CHECK(glsl::Shading::exp(-1e9f) < 1e-37f);
}

TEST_CASE("haze leaves 5% at the visibility", "[render]") {
    CHECK_THAT(twin.haze_transmittance(800.0f, 800.0f), WithinAbs(0.05, 1e-6));
    check_parity("common/haze.glsl", "haze_transmittance(a.x, a.y)", vec4{9000.0f},
                 [](vec4 a) { return twin.haze_transmittance(a.x, a.y); });
}

TEST_CASE("levels and edge-on fading follow the patent", "[render]") {
    CHECK_THAT(twin.cell_level(8.0f, -4.0f, 2.0f, 0.0f),
               WithinAbs(2.0 + (0.65 * (10.0 + 1.0) / 4.0 - 1.0), 1e-6));
    CHECK(twin.cell_level(0.5f, 0.0f, 0.0f, 0.5f) == 0.0f);
    CHECK_THAT(twin.edge_fade(twin.edge_whole_sine, twin.edge_gone_sine, twin.edge_whole_sine),
               WithinAbs(1.0, 1e-5));
    CHECK_THAT(glm::degrees(std::asin(twin.edge_whole_sine)), WithinAbs(36.0, 1e-4));
    CHECK_THAT(glm::degrees(std::asin(twin.edge_gone_sine)), WithinAbs(18.0, 1e-4));
    check_parity(
        "common/cell.glsl", "cell_level(a.x, a.y, a.z, a.w) + edge_fade(a.x, 10.0, 30.0)", vec4{40.0f},
        [](vec4 a) { return twin.cell_level(a.x, a.y, a.z, a.w) + twin.edge_fade(a.x, 10.0f, 30.0f); });
}

TEST_CASE("Gardner's function stays in range, repeats in 128 waves, and fades to its mean", "[render]") {
    const TexturePattern pattern{.terms = GENERATE(3, 5, 7), .ratio = 2.1f};
    const auto value_at = [&](vec3 at, float footprint) {
        return twin.gardner(at, footprint, pattern.spectrum(), pattern.first_weight());
    };
    Random random{Seed{1}};
    double sum = 0.0;
    for (int trial = 0; trial < 4000; ++trial) {
        const vec3 at = 50.0f * random.on_sphere();
        const vec2 value = value_at(at, 0.0f);
        REQUIRE_THAT(value.x, WithinAbs(0.5, 0.5));
        REQUIRE_THAT(value.y, WithinAbs(0.0, 1e-6));
        REQUIRE_THAT(value_at(at + 128.0f, 0.0f).x, WithinAbs(value.x, 0.02));
        REQUIRE_THAT(twin.parabolic_sine(at.x), WithinAbs(std::sin(2.0 * pi * at.x), 0.057));
        sum += value.x;
    }
    CHECK_THAT(sum / 4000.0, WithinAbs(0.25, 0.01));
    CHECK(value_at({0.3f, 0.7f, 0.1f}, 0.5f) == vec2{0.25f, 1.0f});
    // With two samples to its wave the second term has gone, and with over four the first is whole.
    CHECK_THAT(value_at(vec3{0.3f}, 0.24f).y,
               WithinAbs(1.0 - (1.0 - 0.707) / (1.0 - std::pow(0.707, pattern.terms)), 1e-6));
    check_parity("common/gardner.glsl", "gardner(a.xyz, a.w, vec4(17.0, 64.0, 0.7, 0.2), 0.36).x",
                 {2.0f, 2.0f, 2.0f, 0.1f}, [](vec4 a) {
                     return twin.gardner(a, a.w, {17.0f, 64.0f, 0.7f, 0.2f}, 0.36f).x;
                 });
}

TEST_CASE("with no phase terms it is the paper's product of two sums of sines", "[render]") {
    const TexturePattern tartan{.terms = 4, .ratio = 2.0f, .phase = 0.0f};
    Random random{Seed{2}};
    for (int trial = 0; trial < 200; ++trial) {
        const dvec2 at = random.in_square();
        dvec3 sums{0.0};
        for (int term = 0; term < 4; ++term)
            sums +=
                std::pow(0.707, term) * dvec3{0.5 * (glm::sin(2.0 * pi * std::exp2(term) * at) + 1.0), 1.0};
        // Each factor is within half of the parabolic sine's error.
        REQUIRE_THAT(twin.gardner({at, 0.4f}, 0.0f, tartan.spectrum(), tartan.first_weight()).x,
                     WithinAbs(sums.x * sums.y / square(sums.z), 0.057));
    }
}

TEST_CASE("the full Moon is as bright at its limb as at its centre", "[render]") {
    CHECK_THAT(twin.lunar_lambert(0.2f, 0.2f, 0.0f), WithinAbs(1.0, 1e-6));
    CHECK_THAT(twin.lunar_lambert(1.0f, 1.0f, 0.0f), WithinAbs(1.0, 1e-6));
    CHECK_THAT(twin.lunar_lambert(0.3f, 0.9f, 140.0f), WithinAbs(0.3, 1e-6));  // Lambert's law
    check_parity("common/regolith.glsl", "lunar_lambert(a.x, a.y, a.z) * opposition_surge(a.w)",
                 {1.0f, 1.0f, 180.0f, 1.0f},
                 [](vec4 a) { return twin.lunar_lambert(a.x, a.y, a.z) * twin.opposition_surge(a.w); });
}

TEST_CASE("a microfacet surface reflects alike in GLSL and in C++", "[render]") {
    const std::string surface = "metallic_surface(vec3(0.8), a.x, 0.4 + a.y)";
    check_parity("common/microfacet.glsl",
                 "facet_highlight(" + surface +
                     ", vec3(0, 0, 1), normalize(vec3(a.z, 0, 1)), normalize(vec3(-a.w, 0.3, 1))).g",
                 {1.0f, 0.6f, 3.0f, 3.0f}, [](vec4 a) {
                     return twin
                         .facet_highlight(twin.metallic_surface(vec3{0.8f}, a.x, 0.4f + a.y),
                                          {0.0f, 0.0f, 1.0f}, glm::normalize(vec3{a.z, 0.0f, 1.0f}),
                                          glm::normalize(vec3{-a.w, 0.3f, 1.0f}))
                         .g;
                 });
    check_parity("common/microfacet.glsl",
                 "reflectance_of(roughened(coated_surface(vec3(0.5), a.x), a.y), a.z).mirrored.g",
                 {1.0f, 0.1f, 1.0f, 0.0f}, [](vec4 a) {
                     return twin
                         .reflectance_of(twin.roughened(twin.coated_surface(vec3{0.5f}, a.x), a.y), a.z)
                         .mirrored.g;
                 });
}

TEST_CASE("a shader that does not compile throws its log", "[render]") {
    CHECK_THROWS_WITH(ShaderProbe("common/haze.glsl", "no_such_function(a.x)"), Contains("no_such_function"));
}

}  // namespace
}  // namespace eyepoint::test

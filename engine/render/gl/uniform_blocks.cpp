#include "render/gl/uniform_blocks.h"

#include <fmt/format.h>

#include <cstddef>
#include <stdexcept>

#include "scene/frame/frame_block.h"
#include "scene/frame/vehicle_blocks.h"

namespace eyepoint {
namespace {

template <class T>
constexpr GLenum uniform_type() {
    if (std::is_same_v<T, int>) return GL_INT;
    if (std::is_same_v<T, float>) return GL_FLOAT;
    if (std::is_same_v<T, vec2>) return GL_FLOAT_VEC2;
    if (std::is_same_v<T, vec3>) return GL_FLOAT_VEC3;
    if (std::is_same_v<T, vec4>) return GL_FLOAT_VEC4;
    return std::is_same_v<T, glm::mat4> ? GL_FLOAT_MAT4 : GL_NONE;
}

using BlockMembers = std::map<std::string, UniformBlock::Member>;

// NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are names
#define MEMBER(Struct, name)                                                      \
    {                                                                             \
#name, { uniform_type<decltype(Struct::name)>(), offsetof(Struct, name) } \
    }

template <class Element>
void add_struct_array(BlockMembers& members, std::string_view name, std::size_t offset, std::size_t count,
                      const BlockMembers& fields) {
    for (std::size_t i = 0; i < count; ++i)
        for (const auto& [field, member] : fields)
            members[fmt::format("{}[{}].{}", name, i, field)] = {
                member.type, offset + i * sizeof(Element) + member.offset};
}

BlockMembers frame_members() {
    return {MEMBER(FrameBlock, to_clip),         MEMBER(FrameBlock, to_vehicle_shadow),
            MEMBER(FrameBlock, ray_corner),      MEMBER(FrameBlock, near_m),
            MEMBER(FrameBlock, ray_per_column),  MEMBER(FrameBlock, visibility_m),
            MEMBER(FrameBlock, ray_per_row),     MEMBER(FrameBlock, curvature_per_m),
            MEMBER(FrameBlock, sun_direction),   MEMBER(FrameBlock, pixel_rad),
            MEMBER(FrameBlock, sun_light),       MEMBER(FrameBlock, edge_gone_sine),
            MEMBER(FrameBlock, sky_light),       MEMBER(FrameBlock, edge_whole_sine),
            MEMBER(FrameBlock, bounce_light),    MEMBER(FrameBlock, exposure),
            MEMBER(FrameBlock, zenith_colour),   MEMBER(FrameBlock, lunar_share),
            MEMBER(FrameBlock, horizon_colour),  MEMBER(FrameBlock, twilight),
            MEMBER(FrameBlock, glow_colour),     MEMBER(FrameBlock, fog_top_m),
            MEMBER(FrameBlock, fog_colour),      MEMBER(FrameBlock, fog_visibility_m),
            MEMBER(FrameBlock, lamp_m),          MEMBER(FrameBlock, lamp_gain),
            MEMBER(FrameBlock, lamp_direction),  MEMBER(FrameBlock, rotor_disc),
            MEMBER(FrameBlock, rotor_axis),      MEMBER(FrameBlock, downwash_phase),
            MEMBER(FrameBlock, downwash),        MEMBER(FrameBlock, sky_hue),
            MEMBER(FrameBlock, sun_hue),         MEMBER(FrameBlock, picture_px),
            MEMBER(FrameBlock, high_sun_light),  MEMBER(FrameBlock, eye_height_m),
            MEMBER(FrameBlock, air_per_m),       MEMBER(FrameBlock, eye_haze_column_m),
            MEMBER(FrameBlock, haze_per_m),      MEMBER(FrameBlock, horizon_sine),
            MEMBER(FrameBlock, night_light),     MEMBER(FrameBlock, dither),
            MEMBER(FrameBlock, night_direction), MEMBER(FrameBlock, stir_phase),
            MEMBER(FrameBlock, wetness)};
}

BlockMembers traffic_members() {
    using Lamp = TrafficBlock::Lamp;
    using Downwash = TrafficBlock::Downwash;
    BlockMembers members{MEMBER(TrafficBlock, other_lamp_count), MEMBER(TrafficBlock, other_downwash_count)};
    add_struct_array<Lamp>(members, "other_lamps", offsetof(TrafficBlock, other_lamps), most_other_lamps,
                           {MEMBER(Lamp, origin_m), MEMBER(Lamp, forward)});
    add_struct_array<Downwash>(members, "other_downwashes", offsetof(TrafficBlock, other_downwashes),
                               most_other_downwashes,
                               {MEMBER(Downwash, on_ground), MEMBER(Downwash, radius_m)});
    return members;
}

BlockMembers shadows_members() {
    using Shadow = ShadowsBlock::Tile;
    BlockMembers members;
    add_struct_array<Shadow>(
        members, "shadow_tiles", offsetof(ShadowsBlock, shadow_tiles), most_shadow_tiles,
        {MEMBER(Shadow, shift), MEMBER(Shadow, stretch), MEMBER(Shadow, corner), MEMBER(Shadow, texels),
         MEMBER(Shadow, offset_m), MEMBER(Shadow, disc), MEMBER(Shadow, axis)});
    return members;
}

#undef MEMBER

}  // namespace

std::span<const UniformBlock> uniform_blocks() {
    static const std::array blocks{
        UniformBlock{"Frame", BlockBinding::frame, sizeof(FrameBlock), frame_members()},
        UniformBlock{"Traffic", BlockBinding::traffic, sizeof(TrafficBlock), traffic_members()},
        UniformBlock{"Shadows", BlockBinding::shadows, sizeof(ShadowsBlock), shadows_members()}};
    return blocks;
}

void UniformBlock::check_layout(GLuint program) const {
    const auto differs = [&](const std::string& how) {
        return std::runtime_error{fmt::format("the uniform block {} differs from its mirror: {}", name, how)};
    };
    const GLuint block = glGetUniformBlockIndex(program, name);
    const auto of_block = [&](GLenum what) {
        GLint value = 0;
        glGetActiveUniformBlockiv(program, block, what, &value);
        return static_cast<std::size_t>(value);
    };
    std::vector<GLint> uniforms(of_block(GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS));
    glGetActiveUniformBlockiv(program, block, GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, uniforms.data());
    // A driver may leave out what the program does not use, so a member that it does not list is no fault.
    for (const GLint listed : uniforms) {
        const auto uniform = static_cast<GLuint>(listed);
        std::array<char, 128> its_name{};
        GLint count = 0;
        GLenum type = GL_NONE;
        GLint offset = 0;
        glGetActiveUniform(program, uniform, its_name.size(), nullptr, &count, &type, its_name.data());
        glGetActiveUniformsiv(program, 1, &uniform, GL_UNIFORM_OFFSET, &offset);
        const auto found = members.find(its_name.data());
        if (found == members.end()) throw differs(fmt::format("{} is only in the shader", its_name.data()));
        if (found->second.type != type) throw differs(fmt::format("{} is of another type", found->first));
        if (found->second.offset != static_cast<std::size_t>(offset))
            throw differs(fmt::format("the driver has {} at byte {}, not {}", found->first, offset,
                                      found->second.offset));
    }
    if (const std::size_t size = of_block(GL_UNIFORM_BLOCK_DATA_SIZE); size > bytes)
        throw differs(fmt::format("the driver reads {} bytes, not {}", size, bytes));
}

}  // namespace eyepoint

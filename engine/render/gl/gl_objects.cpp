#include "render/gl/gl_objects.h"

#include <fmt/format.h>

#include <numeric>
#include <stdexcept>

namespace eyepoint {
namespace {

// NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes offsets into buffers as pointers
const void* buffer_offset(std::size_t bytes) { return reinterpret_cast<const void*>(bytes); }

struct TexelFormat {
    GLint stored;
    GLenum channels;
};

TexelFormat format_of(Texels texels) {
    constexpr std::array<TexelFormat, 5> formats{{{GL_RGBA8, GL_RGBA},
                                                  {GL_RGBA, GL_BGRA},
                                                  {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT},
                                                  {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT},
                                                  {GL_RGBA16F, GL_RGBA}}};
    return formats[static_cast<std::size_t>(texels)];
}

}  // namespace

GlTexture::GlTexture(const TextureDescription& description)
    : target_{description.layers > 0 ? GLenum{GL_TEXTURE_2D_ARRAY} : GLenum{GL_TEXTURE_2D}},
      texels_{description.texels},
      size_{description.size} {
    bind(Unit::scratch);
    const auto [stored, channels] = format_of(texels_);
    for (int level = 0; level < description.levels; ++level) {
        const ivec2 size = glm::max(size_ >> level, 1);
        if (description.layers > 0)
            glTexImage3D(target_, level, stored, size.x, size.y, description.layers, 0, channels,
                         GL_UNSIGNED_BYTE, nullptr);
        else
            glTexImage2D(target_, level, stored, size.x, size.y, 0, channels, GL_UNSIGNED_BYTE, nullptr);
    }
    glTexParameteri(target_, GL_TEXTURE_MAX_LEVEL, description.levels - 1);
    glTexParameteri(target_, GL_TEXTURE_WRAP_S, description.wrap);
    glTexParameteri(target_, GL_TEXTURE_WRAP_T, description.wrap);
}

void GlTexture::bind(Unit unit, Filter filter) const {
    glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit));
    glBindTexture(target_, id());
    const GLint within = filter.smooth ? GL_LINEAR : GL_NEAREST;
    const GLint one_level = filter.smooth ? GL_LINEAR_MIPMAP_NEAREST : GL_NEAREST_MIPMAP_NEAREST;
    const GLint two_levels = filter.smooth ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST_MIPMAP_LINEAR;
    glTexParameteri(target_, GL_TEXTURE_MAG_FILTER, within);
    glTexParameteri(target_, GL_TEXTURE_MIN_FILTER,
                    !filter.levels        ? within
                    : filter.blend_levels ? two_levels
                                          : one_level);
}

void GlTexture::bind_wrapped(Unit unit, Filter filter, GLint across, GLint up) const {
    bind(unit, filter);
    glTexParameteri(target_, GL_TEXTURE_WRAP_S, across);
    glTexParameteri(target_, GL_TEXTURE_WRAP_T, up);
}

void GlTexture::bind_to_write() const {
    glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(Unit::scratch));
    glBindTexture(target_, id());
}

void GlTexture::write(const Image<Rgba8>& image, ivec2 corner, int layer, int level) const {
    const GLenum channels = format_of(texels_).channels;
    bind_to_write();
    if (target_ == GL_TEXTURE_2D_ARRAY)
        glTexSubImage3D(target_, level, corner.x, corner.y, layer, image.width(), image.height(), 1, channels,
                        GL_UNSIGNED_BYTE, image.row(0));
    else
        glTexSubImage2D(target_, level, corner.x, corner.y, image.width(), image.height(), channels,
                        GL_UNSIGNED_BYTE, image.row(0));
}

void GlTexture::write_layers(const Image<Rgba8>& layers) const {
    bind_to_write();
    glTexSubImage3D(target_, 0, 0, 0, 0, size_.x, size_.y, layers.height() / size_.y,
                    format_of(texels_).channels, GL_UNSIGNED_BYTE, layers.row(0));
}

void GlTexture::write_light(const Image<vec4>& light) const {
    bind_to_write();
    glTexSubImage2D(target_, 0, 0, 0, light.width(), light.height(), GL_RGBA, GL_FLOAT, light.row(0));
}

void GlTexture::write(const CellMap& map, int layer) const {
    for (int level = 0; const Image<Rgba8>& cells : map.levels) write(cells, ivec2{0}, layer, level++);
}

void GlTexture::write_depths(const Image<float>& depths, int first_row, int end_row) const {
    if (first_row >= end_row) return;
    bind_to_write();
    glPixelStorei(GL_UNPACK_ROW_LENGTH, depths.width());
    glTexSubImage2D(target_, 0, 0, first_row, size_.x, end_row - first_row, GL_DEPTH_COMPONENT, GL_FLOAT,
                    depths.row(first_row));
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

void GlTexture::write_mask(const Image<std::uint16_t>& mask) const {
    bind_to_write();
    glPixelStorei(GL_UNPACK_ROW_LENGTH, mask.width());
    glPixelStorei(GL_UNPACK_ALIGNMENT, 2);
    glTexSubImage2D(target_, 0, 0, 0, size_.x, size_.y, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, mask.row(0));
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

// A software OpenGL clears a framebuffer tile by tile, which takes several times as long.
void GlTexture::clear(const Capabilities& capabilities) const {
    const GLenum channels = format_of(texels_).channels;
    if (capabilities.clear_texture && capabilities.software)
        glClearTexImage(id(), 0, channels, GL_UNSIGNED_BYTE, nullptr);
    else
        glClear(channels == GL_DEPTH_COMPONENT ? GL_DEPTH_BUFFER_BIT : GL_COLOR_BUFFER_BIT);
}

Framebuffer make_framebuffer(const GlTexture* colour, const GlTexture* depth) {
    Framebuffer framebuffer;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.id());
    if (colour != nullptr) glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, colour->id(), 0);
    if (depth != nullptr) glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depth->id(), 0);
    glDrawBuffer(colour != nullptr ? GL_COLOR_ATTACHMENT0 : GL_NONE);
    glReadBuffer(colour != nullptr ? GL_COLOR_ATTACHMENT0 : GL_NONE);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        const ivec2 size = (colour != nullptr ? colour : depth)->size();
        throw std::runtime_error{fmt::format("OpenGL cannot draw a picture of {}x{}", size.x, size.y)};
    }
    return framebuffer;
}

void copy_across(const Framebuffer& from, const Framebuffer& to, ivec2 size_px, GLbitfield what) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from.id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to.id());
    glBlitFramebuffer(0, 0, size_px.x, size_px.y, 0, 0, size_px.x, size_px.y, what, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, from.id());
}

void describe_attributes(GLuint first_location, std::initializer_list<int> floats, Step step) {
    std::size_t first_byte = 0;
    const auto stride = std::accumulate(floats.begin(), floats.end(), 0) * GLsizei{sizeof(float)};
    for (GLuint location = first_location; const int count : floats) {
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, count, GL_FLOAT, GL_FALSE, stride, buffer_offset(first_byte));
        glVertexAttribDivisor(location++, static_cast<GLuint>(step));
        first_byte += static_cast<std::size_t>(count) * sizeof(float);
    }
}

Geometry::Geometry(std::initializer_list<int> floats_per_attribute) {
    bind();
    glBindBuffer(GL_ARRAY_BUFFER, vertices_.id());
    describe_attributes(0, floats_per_attribute, Step::per_vertex);
}

void Geometry::draw_lines(std::size_t first_index, std::size_t indices, std::size_t instances) const {
    bind();
    glDrawElementsInstanced(GL_LINES, static_cast<GLsizei>(indices), GL_UNSIGNED_INT,
                            buffer_offset(first_index * sizeof(std::uint32_t)),
                            static_cast<GLsizei>(instances));
}

void Geometry::draw(std::size_t first_index, std::size_t indices, std::size_t instances) const {
    bind();
    glDrawElementsInstanced(GL_TRIANGLES, static_cast<GLsizei>(indices), GL_UNSIGNED_INT,
                            buffer_offset(first_index * sizeof(std::uint32_t)),
                            static_cast<GLsizei>(instances));
}

}  // namespace eyepoint

// Owning handles for OpenGL's objects. Destroy them on the thread that holds the context, before it goes.
#pragma once

#include <glad/gl.h>

#include <span>
#include <utility>

#include "render/gl/capabilities.h"
#include "texture/cell_map.h"

namespace eyepoint {

// Takes the addresses of the loader's function pointers, which makes each kind of object a distinct type.
template <auto* Generate, auto* Release>
class GlHandle {
public:
    GlHandle() { (*Generate)(1, &id_); }
    GlHandle(GlHandle&& other) noexcept : id_{std::exchange(other.id_, 0)} {}
    GlHandle& operator=(GlHandle other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }
    ~GlHandle() { (*Release)(1, &id_); }
    [[nodiscard]] GLuint id() const noexcept { return id_; }

private:
    GLuint id_ = 0;
};

using Texture = GlHandle<&glGenTextures, &glDeleteTextures>;
using Buffer = GlHandle<&glGenBuffers, &glDeleteBuffers>;
using Framebuffer = GlHandle<&glGenFramebuffers, &glDeleteFramebuffers>;
using VertexArray = GlHandle<&glGenVertexArrays, &glDeleteVertexArrays>;

// Each sampler in the shaders has a unit of its own.
enum class Unit : GLint {
    opaque_depth,
    tiles,
    detail,
    detail_sheets,
    vehicle_shadow_map,
    maps,
    painted,
    face_map,
    transforms,
    scratch,
    emission_map,
    shadow_atlas,
    normal_map,
    roughness_map,
    occlusion_map,
    covers = 16,
    sky_table,
    sun_maps,
    lamp_maps,
    plants,
    tile_places
};

struct Filter {
    bool smooth = false;
    bool levels = false;
    bool blend_levels = false;
};

enum class Texels {
    rgba,
    as_windows,  // hints at a window's order of bytes, from which a copy is quickest
    depth,       // 32-bit float
    mask,        // a depth of 16 bits
    light,       // four 16-bit floats
};

struct TextureDescription {
    ivec2 size{1};
    int layers = 0;  // 0 for a plain texture
    int levels = 1;
    Texels texels = Texels::rgba;
    GLint wrap = GL_CLAMP_TO_EDGE;
};

class GlTexture {
public:
    explicit GlTexture(const TextureDescription& description);

    void bind(Unit unit, Filter filter = {}) const;
    // As bind(), with GL's wrap mode for each axis.
    void bind_wrapped(Unit unit, Filter filter, GLint across, GLint up) const;
    // The bytes are in the order of its texels.
    void write(const Image<Rgba8>& image, ivec2 corner, int layer, int level = 0) const;
    // All of them, each above the last.
    void write_layers(const Image<Rgba8>& layers) const;
    void write_light(const Image<vec4>& light) const;
    void write(const CellMap& map, int layer = 0) const;
    // The image may be the wider. Mesa checks each value, so it pays to give it few rows.
    void write_depths(const Image<float>& depths, int first_row, int end_row) const;
    void write_mask(const Image<std::uint16_t>& mask) const;
    // To 0. It must belong to the bound framebuffer.
    void clear(const Capabilities& capabilities) const;
    void clear() const { clear(Capabilities::of_driver()); }
    [[nodiscard]] GLuint id() const { return texture_.id(); }
    [[nodiscard]] ivec2 size() const { return size_; }

private:
    void bind_to_write() const;

    Texture texture_;
    GLenum target_;
    Texels texels_;
    ivec2 size_;
};

// Binds it too. Either attachment may be null.
[[nodiscard]] Framebuffer make_framebuffer(const GlTexture* colour, const GlTexture* depth);

// It leaves `from` bound.
void copy_across(const Framebuffer& from, const Framebuffer& to, ivec2 size_px, GLbitfield what);

// Of the bound framebuffer, with rows upward. The image is made anew only if it is of the wrong size.
template <class T>
void read_pixels(ivec2 size_px, GLenum channels, GLenum type, Image<T>& image, int spare_columns = 0) {
    if (const ivec2 size = size_px + ivec2{spare_columns, 0}; image.size() != size) image = Image<T>{size};
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ROW_LENGTH, image.width());
    glReadPixels(0, 0, size_px.x, size_px.y, channels, type, image.row(0));
    glPixelStorei(GL_PACK_ROW_LENGTH, 0);
}

inline void read_depths(ivec2 size_px, Image<float>& depths, int spare_columns = 0) {
    read_pixels(size_px, GL_DEPTH_COMPONENT, GL_FLOAT, depths, spare_columns);
}

enum class Step : GLuint { per_vertex, per_instance };

// Describes the bound array buffer as tightly packed floats, so many to each attribute from `first_location`.
void describe_attributes(GLuint first_location, std::initializer_list<int> floats, Step step);

template <class T>
void fill_buffer(GLenum target, const Buffer& buffer, std::span<const T> values,
                 GLenum usage = GL_STREAM_DRAW) {
    glBindBuffer(target, buffer.id());
    glBufferData(target, static_cast<GLsizeiptr>(values.size_bytes()), values.data(), usage);
}

// Triangles in a pair of buffers.
class Geometry {
public:
    explicit Geometry(std::initializer_list<int> floats_per_attribute);

    template <class Vertex>
    void fill(const std::vector<Vertex>& vertices, std::span<const std::uint32_t> indices,
              GLenum usage = GL_STREAM_DRAW) const {
        bind();
        fill_buffer(GL_ARRAY_BUFFER, vertices_, std::span{vertices}, usage);
        fill_buffer(GL_ELEMENT_ARRAY_BUFFER, indices_, indices, usage);
    }
    void fill_indices(std::span<const std::uint32_t> indices) const {
        bind();
        fill_buffer(GL_ELEMENT_ARRAY_BUFFER, indices_, indices);
    }
    void bind() const { glBindVertexArray(array_.id()); }
    void draw(std::size_t first_index, std::size_t indices, std::size_t instances = 1) const;
    void draw_lines(std::size_t first_index, std::size_t indices, std::size_t instances) const;

private:
    VertexArray array_;
    Buffer vertices_;
    Buffer indices_;
};

// The two triangles of four vertices that start at `first`.
inline void add_quad(std::vector<std::uint32_t>& indices, std::size_t first) {
    for (const std::size_t corner : {0U, 1U, 2U, 0U, 2U, 3U})
        indices.push_back(static_cast<std::uint32_t>(first + corner));
}

}  // namespace eyepoint

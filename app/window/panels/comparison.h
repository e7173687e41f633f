// The page that sets an original machine's picture beside OpenGL's, over its block diagram.
#pragma once

#include "io/runs/lesson_file.h"
#include "reference/machine.h"
#include "render/gl/gl_objects.h"

namespace eyepoint {

class Comparison {
public:
    // The size that the two pictures should have.
    [[nodiscard]] static ivec2 picture_px();
    // It keeps a pair until it is asked for another, or a setting changes.
    [[nodiscard]] bool wants_pictures(const Settings& settings) const {
        return !list_ || asked_ || taken_with_ != settings;
    }
    void ask_again() { asked_ = true; }
    // For the next pair. `place` runs from 0 to 1 across and down the picture.
    void turn_to(MachineName machine, std::size_t block, vec2 place);
    // The list must have been built with its jobs. `settings` are the user's, in which quality may be auto.
    void take(DrawList list, Image<Rgba8> by_gl, const Settings& settings);
    void draw(Settings& settings);

private:
    [[nodiscard]] ivec2 picked_px() const {
        return glm::min(ivec2{picked_ * vec2{by_gl_.size()}}, by_gl_.size() - 1);
    }
    void run_machine();
    void pick(vec2 place);
    void reveal(float share);
    void show_tools();
    void show_picture(const std::string& title, const GlTexture& texture, bool sketched = false);
    void draw_sketch(vec2 origin_pt) const;
    void show_block(Settings& settings);
    void show_test_bus();

    MachineName name_ = MachineName::cell;
    bool asked_ = false;
    std::optional<DrawList> list_;
    Settings taken_with_;
    std::unique_ptr<Machine> machine_;
    Image<Rgba8> by_gl_;
    Image<Rgba8> by_machine_;
    Image<float> order_;
    std::vector<GlTexture> textures_;  // OpenGL's, the machine's, and the difference
    double psnr_db_ = 0.0;
    int zoom_ = 1;
    bool shows_difference_ = false;
    std::optional<float> slow_share_;  // of the frame that slow motion has drawn
    vec2 picked_{0.5f, 0.7f};
    std::vector<Block> blocks_;
    std::size_t block_ = 0;
    Sketch sketch_;
    std::optional<std::size_t> tap_;
    std::string tapped_;  // its first rows
};

}  // namespace eyepoint

// The panel's page that sets a machine's picture beside OpenGL's, with their difference and its stages.
#pragma once

#include "reference/machine.h"
#include "render/gl/gl_objects.h"

namespace eyepoint {

class Comparison {
public:
    // The size that the two pictures should have.
    [[nodiscard]] static ivec2 picture_px();
    // It keeps a pair until it is asked for another, or a setting changes.
    [[nodiscard]] bool wants_pictures(const Settings& settings) const {
        return !list_ || asked_ || list_->settings != settings;
    }
    void ask_again() { asked_ = true; }
    void take(DrawList list, Image<Rgba8> by_gl);
    void draw();

private:
    void run_machine();
    void pick(ivec2 pixel);
    void show_picture(const std::string& title, const GlTexture& texture, bool sketched = false);
    void draw_sketch(vec2 origin_pt) const;
    void show_stages();
    void show_test_bus();

    std::size_t pipeline_ = 0;
    bool asked_ = false;
    std::optional<DrawList> list_;
    std::unique_ptr<Machine> machine_;
    Image<Rgba8> by_gl_;
    std::vector<GlTexture> textures_;  // OpenGL's, the machine's, and the difference
    double psnr_db_ = 0.0;
    int zoom_ = 1;
    std::optional<ivec2> picked_px_;
    std::vector<StageValue> stages_;
    Sketch sketch_;
    std::optional<std::size_t> tap_;
    std::string tapped_;               // its first rows
    unsigned kinds_shown_ = ~0b1100U;  // a bit for each of its kinds; the many straight lines start hidden
};

}  // namespace eyepoint

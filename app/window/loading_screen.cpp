#include "app/window/loading_screen.h"

#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "app/window/widgets/widgets.h"

namespace eyepoint {
namespace {

constexpr std::array<std::string_view, 3> step_names{"Reading the scene", "Painting the ground",
                                                     "Compiling the shaders"};
constexpr vec2 bar_pt{300.0f, 6.0f};

// A part for each step. No step knows how long it will take, so the present one fills ever more slowly.
void draw_steps_bar(std::size_t step, double seconds) {
    constexpr float gap_pt = 4.0f;
    constexpr float part_pt = (bar_pt.x + gap_pt) / step_names.size();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto fill = [&](std::size_t part, double share, ImU32 colour) {
        const float left_pt = corner.x + static_cast<float>(part) * part_pt;
        ImGui::GetWindowDrawList()->AddRectFilled(
            {left_pt, corner.y},
            {left_pt + static_cast<float>(share) * (part_pt - gap_pt), corner.y + bar_pt.y}, colour,
            0.5f * bar_pt.y);
    };
    for (std::size_t part = 0; part < step_names.size(); ++part)
        fill(part, 1.0, part < step ? ink::accent : ink::unlit);
    fill(step, (seconds + 0.2) / (seconds + 2.0), ink::accent);
    ImGui::Dummy({bar_pt.x, bar_pt.y});
}

}  // namespace

LoadingScreen::LoadingScreen(Window& window, const std::string& scene_name)
    : window_{window}, name_{std::filesystem::path{scene_name}.filename()} {}

bool LoadingScreen::show(LoadingStep step) {
    const bool open = window_.begin_frame() && !window_.pressed(GLFW_KEY_ESCAPE);
    if (!open) window_.close();
    if (!open) window_.hide();  // loading cannot be called off, and the window would seem to hang
    window_.keep_presses();
    const auto number = static_cast<std::size_t>(step);
    const double seconds = since_start_.elapsed_ms() / 1000.0;
    begin_overlay("Loading", vec2{0.5f});
    plain_text("Loading", ink::faint);
    plain_text(name_, ink::text, Typeface::large);
    ImGui::Spacing();
    draw_steps_bar(number, seconds);
    ImGui::Spacing();
    plain_text(step_names.at(number));
    text_at_right(fmt::format("{:.0f} s", std::floor(seconds)));
    plain_text("Esc quits", ink::faint);
    ImGui::End();
    Window::clear({0.11f, 0.13f, 0.16f, 1.0f});
    window_.draw_panel();
    window_.show();
    window_.set_title("Eyepoint is loading " + name_);
    return open;
}

}  // namespace eyepoint

#include "app/window/widgets/theme.h"

#include <array>
#include <cmath>
#include <fstream>
#include <initializer_list>
#include <string>
#include <utility>

#include "app/cli/warning.h"

namespace eyepoint {
namespace {

// Where Debian, Fedora and Arch keep DejaVu Sans.
constexpr std::array font_folders{"/usr/share/fonts/truetype/dejavu/", "/usr/share/fonts/dejavu-sans-fonts/",
                                  "/usr/share/fonts/TTF/"};

// ImGui's own typeface stands in for a missing file. A line is as high in either, so no control moves.
void add_font(const char* file, float size_pt, float px_per_pt) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = std::round(size_pt * px_per_pt);
    // For the names on maps: Latin with all its accents, Greek, Cyrillic, and punctuation.
    static constexpr std::array<ImWchar, 9> letters{0x20,   0x24f,  0x370,  0x52f, 0x1e00,
                                                    0x1eff, 0x2010, 0x2027, 0};
    if (size_pt == typeface_sizes_pt[0]) config.GlyphRanges = letters.data();
    for (const std::string folder : font_folders)
        if (std::ifstream{folder + file}.is_open()) {
            atlas.AddFontFromFileTTF((folder + file).c_str(), config.SizePixels, &config);
            return;
        }
    if (static bool warned = false; !std::exchange(warned, true))
        warn("{} is not installed (fonts-dejavu-core), so the panel has a plainer typeface", file);
    atlas.AddFontDefault(&config);
}

void set_spacing(ImGuiStyle& style) {
    style.WindowPadding = {12.0f, 10.0f};
    style.FramePadding = {6.0f, 3.0f};
    style.ItemSpacing = {6.0f, 4.0f};
    style.IndentSpacing = 14.0f;
    style.ScrollbarSize = 8.0f;
    style.WindowRounding = 8.0f;
    style.FrameRounding = style.PopupRounding = style.ChildRounding = 4.0f;
    style.WindowBorderSize = 0.0f;
}

void set_colours(ImGuiStyle& style) {
    const auto paint = [&](ImU32 colour, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) style.Colors[part] = ImColor{colour};
    };
    paint(ink::text, {ImGuiCol_Text, ImGuiCol_PlotLines});
    paint(ink::faint, {ImGuiCol_TextDisabled});
    paint(ink::accent, {ImGuiCol_CheckMark, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive,
                        ImGuiCol_PlotHistogram, ImGuiCol_TextSelectedBg});
    paint(ink::unlit, {ImGuiCol_ScrollbarGrab, ImGuiCol_Border});
    paint(IM_COL32(17, 20, 26, 236), {ImGuiCol_WindowBg});
    paint(IM_COL32(30, 35, 43, 255), {ImGuiCol_PopupBg});
    paint(IM_COL32(255, 255, 255, 20),
          {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_Separator});
    paint(IM_COL32(255, 255, 255, 38),
          {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered});
    // A slider shows its value as a bar, since a grab would hide the figure.
    paint(0, {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_ScrollbarBg});
}

}  // namespace

ImFont* font_of(Typeface typeface) { return ImGui::GetIO().Fonts->Fonts[static_cast<int>(typeface)]; }

void add_fonts(float px_per_pt) {
    for (std::size_t i = 0; const char* file : {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSans.ttf"})
        add_font(file, typeface_sizes_pt.at(i++), px_per_pt);
}

void apply_theme(float px_per_pt) {
    ImGuiStyle& style = ImGui::GetStyle();
    set_spacing(style);
    set_colours(style);
    // That texture's soft edge is a point wide, which is a blur where a point is several pixels.
    style.AntiAliasedLinesUseTex = px_per_pt == 1.0f;
    style.CircleTessellationMaxError = 0.2f / px_per_pt;
}

}  // namespace eyepoint

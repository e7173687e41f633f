#include "app/window/widgets/gui.h"

// Debian keeps the back ends in a folder of their own, and others beside imgui.h.
#if __has_include(<backends/imgui_impl_glfw.h>)
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#else
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>
#endif

#include <cstdint>

#include "app/window/widgets/theme.h"

// The versions at which ImGui began to do each thing.
#define GUI_QUEUES_EVENTS (IMGUI_VERSION_NUM >= 18700)
#define GUI_OWNS_ITS_LISTS (IMGUI_VERSION_NUM >= 18980)
#define GUI_NUMBERS_TEXTURES (IMGUI_VERSION_NUM >= 19140)
#define GUI_MAKES_GLYPHS_ON_DEMAND (IMGUI_VERSION_NUM >= 19200)

namespace eyepoint {

Gui::Gui(GLFWwindow* window) : window_{window} {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().UserData = this;
    ImGui_ImplGlfw_InitForOpenGL(window, true);
    ImGui_ImplOpenGL3_Init("#version 330 core");
    ImGui_ImplOpenGL3_CreateDeviceObjects();
#if GUI_QUEUES_EVENTS
    glfwSetCursorPosCallback(window, [](GLFWwindow* moved_in, double x, double y) {
        const double pt_per_unit = static_cast<const Gui*>(ImGui::GetIO().UserData)->pt_per_unit_;
        ImGui_ImplGlfw_CursorPosCallback(moved_in, x * pt_per_unit, y * pt_per_unit);
    });
#endif
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Gui::load_fonts(float px_per_pt) {
#if GUI_MAKES_GLYPHS_ON_DEMAND
    if (px_per_pt_ == 0.0f) add_fonts(1.0f);
#else
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui::GetIO().Fonts->Clear();
    add_fonts(px_per_pt);
    ImGui_ImplOpenGL3_CreateFontsTexture();
    for (std::size_t i = 0; ImFont * font : ImGui::GetIO().Fonts->Fonts)
        font->Scale = typeface_sizes_pt.at(i++) / font->FontSize;
#endif
    px_per_pt_ = px_per_pt;
}

// The back end has just given ImGui the window's size and the mouse's place, in the window system's units.
void Gui::measure_in_points() {
    ImGuiIO& io = ImGui::GetIO();
    pt_per_unit_ = io.DisplayFramebufferScale.x / px_per_pt_;
    io.DisplaySize = {io.DisplaySize.x * pt_per_unit_, io.DisplaySize.y * pt_per_unit_};
    io.DisplayFramebufferScale = {px_per_pt_, px_per_pt_};
#if GUI_QUEUES_EVENTS
    // Outside the window there is no callback, and the back end asks for the place. The later event wins.
    if (glfwGetWindowAttrib(window_, GLFW_FOCUSED) == GLFW_FALSE) return;
    double x = 0.0;
    double y = 0.0;
    glfwGetCursorPos(window_, &x, &y);
    io.AddMousePosEvent(static_cast<float>(x) * pt_per_unit_, static_cast<float>(y) * pt_per_unit_);
#else
    if (ImGui::IsMousePosValid()) io.MousePos = {io.MousePos.x * pt_per_unit_, io.MousePos.y * pt_per_unit_};
#endif
}

void Gui::begin_frame(float px_per_pt) {
    if (px_per_pt != px_per_pt_) {
        load_fonts(px_per_pt);
        apply_theme(px_per_pt);
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    measure_in_points();
    ImGui::NewFrame();
}

const ImDrawData& Gui::end_frame() {
    ImGui::Render();
#if GUI_MAKES_GLYPHS_ON_DEMAND
    for (ImTextureData* texture : ImGui::GetPlatformIO().Textures)
        if (texture->Status != ImTextureStatus_OK) ImGui_ImplOpenGL3_UpdateTexture(texture);
#endif
    return *ImGui::GetDrawData();
}

ImTextureID gui_texture(GLuint texture) {
#if GUI_NUMBERS_TEXTURES
    return texture;
#else
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui takes a texture's name as a pointer
    return reinterpret_cast<ImTextureID>(std::uintptr_t{texture});
#endif
}

bool uses_font_texture(const ImDrawCmd& command) {
#if GUI_MAKES_GLYPHS_ON_DEMAND
    return command.TexRef._TexData != nullptr;
#else
    return command.GetTexID() == ImGui::GetIO().Fonts->TexID;
#endif
}

std::span<ImDrawList* const> lists_of(const ImDrawData& frame) {
#if GUI_OWNS_ITS_LISTS
    return {frame.CmdLists.begin(), frame.CmdLists.end()};
#else
    return {frame.CmdLists, static_cast<std::size_t>(frame.CmdListsCount)};
#endif
}

void draw_one_list(ImDrawList* list, ImDrawData frame) {
#if GUI_OWNS_ITS_LISTS
    frame.CmdLists.resize(0);
    frame.CmdLists.push_back(list);
#else
    frame.CmdLists = &list;
#endif
    frame.CmdListsCount = 1;
    ImGui_ImplOpenGL3_RenderDrawData(&frame);
}

}  // namespace eyepoint

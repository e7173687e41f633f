#include "app/window/panels/comparison.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/window/widgets/gui.h"
#include "app/window/widgets/widgets.h"
#include "reference/difference.h"

namespace eyepoint {
namespace {

constexpr float left_pt = panel_width_pt + 2.0f * margin_pt;
constexpr float difference_gain = 4.0f;

ImU32 colour_of_kind(std::size_t kind) {
    return ImColor::HSV(glm::fract(0.55f + 0.382f * static_cast<float>(kind)), 0.7f, 1.0f);
}

}  // namespace

ivec2 Comparison::picture_px() {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const vec2 room = 0.5f * vec2{screen.x - left_pt - 5.0f * margin_pt, screen.y - 130.0f};
    return glm::max(ivec2{room.x, std::min(room.y, room.x * screen.y / screen.x)}, 16);
}

void Comparison::take(DrawList list, Image<Rgba8> by_gl) {
    machine_.reset();
    list_ = std::move(list);
    by_gl_ = std::move(by_gl);
    asked_ = false;
    if (picked_px_) picked_px_ = glm::min(*picked_px_, by_gl_.size() - 1);
    run_machine();
}

void Comparison::run_machine() {
    machine_ = reference_pipelines()[pipeline_].load(*list_);
    const Pictures pictures = machine_->draw();
    psnr_db_ =
        psnr_db(by_gl_, pictures.colour, [&](int x, int y) { return pictures.labels(x, y) != Label::sky; });
    tap_.reset();
    textures_.clear();
    for (const Image<Rgba8>& picture :
         {by_gl_, pictures.colour, difference(by_gl_, pictures.colour, difference_gain)}) {
        const GlTexture& texture = textures_.emplace_back(TextureDescription{.size = picture.size()});
        texture.write(picture, ivec2{0}, 0);
    }
    if (picked_px_) pick(*picked_px_);
}

void Comparison::pick(ivec2 pixel) {
    picked_px_ = pixel;
    stages_ = machine_->trace(pixel);
    sketch_ = machine_->sketch(pixel);
}

// Over the last item. `origin_pt` is where the picture's corner is on the screen, or would be.
void Comparison::draw_sketch(vec2 origin_pt) const {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const auto on_screen = [&](vec2 at) {
        return ImVec2{origin_pt.x + at.x * static_cast<float>(zoom_),
                      origin_pt.y + at.y * static_cast<float>(zoom_)};
    };
    canvas.PushClipRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), true);
    for (const auto& [kind, from, to] : sketch_.strokes) {
        if ((kinds_shown_ >> kind & 1U) == 0) continue;
        if (from == to)
            canvas.AddCircleFilled(on_screen(from), 3.5f, colour_of_kind(kind));
        else
            canvas.AddLine(on_screen(from), on_screen(to), colour_of_kind(kind));
    }
    canvas.PopClipRect();
}

// When zoomed, it shows the part around the picked pixel.
void Comparison::show_picture(const std::string& title, const GlTexture& texture, bool sketched) {
    const vec2 size{texture.size()};
    const auto zoom = static_cast<float>(zoom_);
    const vec2 middle{picked_px_.value_or(texture.size() / 2)};
    const vec2 low = glm::floor(glm::clamp(middle - 0.5f * size / zoom, vec2{0.0f}, size - size / zoom));
    const vec2 first = low / size;
    ImGui::BeginGroup();
    plain_text(title);
    ImGui::Image(gui_texture(texture.id()), {size.x, size.y}, {first.x, first.y},
                 {first.x + 1.0f / zoom, first.y + 1.0f / zoom});
    const vec2 corner{ImGui::GetItemRectMin().x, ImGui::GetItemRectMin().y};
    if (ImGui::IsItemClicked()) {
        const vec2 mouse{ImGui::GetMousePos().x, ImGui::GetMousePos().y};
        pick(glm::clamp(ivec2{low + (mouse - corner) / zoom}, ivec2{0}, texture.size() - 1));
    }
    if (sketched) draw_sketch(corner - low * zoom);
    if (picked_px_) {
        const vec2 mark = corner + (vec2{*picked_px_} - low) * zoom;
        ImGui::GetWindowDrawList()->AddRect({mark.x - 2.0f, mark.y - 2.0f},
                                            {mark.x + zoom + 2.0f, mark.y + zoom + 2.0f},
                                            IM_COL32(255, 60, 60, 255));
    }
    ImGui::EndGroup();
}

void Comparison::show_test_bus() {
    const std::vector<float> load = machine_->load_by_line();
    const std::string title = fmt::format("segments a line, up to {}", std::ranges::max(load));
    ImGui::PlotHistogram("##load", load.data(), static_cast<int>(load.size()), 0, title.c_str(), 0.0f,
                         FLT_MAX, {ImGui::GetContentRegionAvail().x, 44.0f});
    const std::vector<std::string> taps{machine_->taps().begin(), machine_->taps().end()};
    if (const auto tap = drop_down("Test bus", tap_ ? taps[*tap_] : "choose a stage", taps,
                                   {"Show the table that a stage puts out"})) {
        constexpr std::size_t shown_bytes = 100'000;
        tapped_ = machine_->tapped(tap_.emplace(*tap)).substr(0, shown_bytes);
        tapped_.erase(tapped_.rfind('\n'));
    }
    if (!tap_) return;
    ImGui::BeginChild("Tapped", {0.0f, 110.0f}, true, ImGuiWindowFlags_HorizontalScrollbar);
    plain_text(tapped_);
    ImGui::EndChild();
}

void Comparison::show_stages() {
    ImGui::BeginChild("Stages");
    if (!machine_->taps().empty()) show_test_bus();
    if (!picked_px_) ImGui::TextWrapped("Click a pixel to see each stage's value.");
    if (picked_px_) ImGui::Text("Pixel %d, %d", picked_px_->x, picked_px_->y);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {4.0f, 2.0f});
    for (const auto& [stage, value] : stages_) {
        ImGui::TextDisabled("%s", stage.c_str());
        ImGui::SameLine(130.0f);
        ImGui::TextWrapped("%s", value.c_str());
    }
    for (std::size_t kind = 0; kind < sketch_.kinds.size(); ++kind) {
        if (kind % 2 == 1) ImGui::SameLine(200.0f);
        ImGui::PushStyleColor(ImGuiCol_Text, colour_of_kind(kind));
        ImGui::CheckboxFlags(std::string{sketch_.kinds[kind]}.c_str(), &kinds_shown_, 1U << kind);
        ImGui::PopStyleColor();
        tooltip({"Draw these over the machine's picture"});
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

void Comparison::draw() {
    if (!machine_) return;
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowSize({screen.x - left_pt - margin_pt, screen.y - 2.0f * margin_pt});
    ImGui::SetNextWindowBgAlpha(1.0f);
    begin_card("Comparison", {1.0f, 0.0f}, ImGuiWindowFlags_None);
    if (button("Take again", {"Draw the present view afresh, both ways. C closes this page"})) ask_again();
    ImGui::SameLine();
    ImGui::SetNextItemWidth(std::min(0.08f * screen.x, 120.0f));
    if (double zoom = zoom_; bare_slider("##zoom", zoom, {1.0, 16.0, "× %.0f"}))
        zoom_ = static_cast<int>(std::lround(zoom));
    tooltip({"Zoom in round the picked pixel"});
    std::vector<RowButton> machines;
    for (const Pipeline& pipeline : reference_pipelines()) machines.push_back({pipeline.name, pipeline.help});
    if (ImGui::GetWindowWidth() > 480.0f) ImGui::SameLine();
    if (const auto chosen = button_row(machines, pipeline_)) {
        pipeline_ = *chosen;
        run_machine();
    }
    const std::vector<std::string> left_out = machine_->left_out();
    const std::string omissions =
        left_out.empty() ? "Left out: nothing" : fmt::format("Left out: {}", fmt::join(left_out, "; "));
    plain_text(omissions, ink::faint);
    tooltip({omissions});  // a narrow window cuts the line off

    for (const GlTexture& texture : textures_)
        texture.bind(Unit::scratch);  // with no smoothing, and no levels
    show_picture("gl", textures_[0]);
    ImGui::SameLine();
    show_picture(std::string{reference_pipelines()[pipeline_].name}, textures_[1], true);
    show_picture(fmt::format("Difference: {:.1f} dB", psnr_db_), textures_[2]);
    tooltip({fmt::format("It is shown {} times as strong. The signal to noise ratio leaves out the sky",
                         difference_gain)});
    ImGui::SameLine();
    show_stages();
    ImGui::End();
}

}  // namespace eyepoint

#include "app/window/panels/comparison.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/window/panels/block_view.h"
#include "app/window/widgets/gui.h"
#include "app/window/widgets/widgets.h"
#include "reference/difference.h"
#include "reference/processor_blocks.h"

namespace eyepoint {
namespace {

constexpr float left_pt = panel_width_pt + 2.0f * margin_pt;
constexpr float difference_gain = 4.0f;

struct MachineTab {
    RowButton button;
    std::string_view pipeline;
    std::string_view order;
};

// In the order of MachineName.
constexpr std::array<MachineTab, 5> machine_tabs{
    {{{"Cell texture", "General Electric's texture mapping hardware, from a patent of 1983"},
      "cell",
      "span by span"},
     {{"Object processors", "Thomson's parallel walk of a scene graph, from a patent of 1994"},
      "cell",
      "sub-area by sub-area"},
     {{"Textured quadrics", "Geoffrey Gardner's trees, hills and clouds, from a paper of 1984"},
      "quadric",
      "scan line by scan line"},
     {{"Lunar landscape", "A display for NASA's lunar rover simulator, from a report of the Apollo years"},
      "profile",
      "one upward sweep after another"},
     {{"Scan-line segments", "The geometric processor of a Soviet flight simulator, from Novosibirsk"},
      "segment",
      "the even lines, then the odd"}}};

const MachineTab& tab_of(MachineName name) { return machine_tabs.at(static_cast<std::size_t>(name)); }

}  // namespace

ivec2 Comparison::picture_px() {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const vec2 room = 0.5f * vec2{screen.x - left_pt - 5.0f * margin_pt, screen.y - 130.0f};
    return glm::max(ivec2{room.x, std::min(room.y, room.x * screen.y / screen.x)}, 16);
}

void Comparison::turn_to(MachineName machine, std::size_t block, vec2 place) {
    name_ = machine;
    block_ = block;
    picked_ = place;
    ask_again();
}

void Comparison::take(DrawList list, Image<Rgba8> by_gl, const Settings& settings) {
    taken_with_ = settings;
    machine_.reset();
    list_ = std::move(list);
    by_gl_ = std::move(by_gl);
    asked_ = false;
    run_machine();
}

void Comparison::run_machine() {
    machine_ =
        std::ranges::find(reference_pipelines(), tab_of(name_).pipeline, &Pipeline::name)->load(*list_);
    Pictures pictures = machine_->draw();
    psnr_db_ =
        psnr_db(by_gl_, pictures.colour, [&](int x, int y) { return pictures.labels(x, y) != Label::sky; });
    by_machine_ = std::move(pictures.colour);
    order_ = machine_->drawing_order();
    tap_.reset();
    textures_.clear();
    for (const Image<Rgba8>& picture :
         {by_gl_, by_machine_, difference(by_gl_, by_machine_, difference_gain)})
        textures_.emplace_back(TextureDescription{.size = picture.size()}).write(picture, ivec2{0}, 0);
    pick(picked_);
}

void Comparison::pick(vec2 place) {
    picked_ = glm::clamp(place, 0.0f, 1.0f);
    blocks_ = machine_->blocks(picked_px());
    // The cell machine begins and ends as that patent's hardware does.
    if (name_ == MachineName::processors) {
        const std::vector<Block> of_cells = std::exchange(blocks_, processor_blocks(*list_, picked_px()));
        blocks_.insert(blocks_.end(), {of_cells.front(), of_cells.back()});
    }
    block_ = std::min(block_, blocks_.size() - 1);
    sketch_ = machine_->sketch(picked_px());
}

// What has just been written glows, as under a beam.
void Comparison::reveal(float share) {
    textures_[1].write(Image<Rgba8>::from(order_.size(),
                                          [&](int x, int y) {
                                              const float age = share - order_(x, y);
                                              return age < 0.0f     ? Rgba8{12, 12, 14, 255}
                                                     : age < 0.004f ? Rgba8{255, 220, 130, 255}
                                                                    : by_machine_(x, y);
                                          }),
                       ivec2{0}, 0);
}

// Over the last item, with the strokes that the chosen block plots. `origin_pt` is where the picture's corner
// is on the screen, or would be.
void Comparison::draw_sketch(vec2 origin_pt) const {
    const std::optional<Graph>& graph = blocks_[block_].graph;
    if (!graph) return;
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const auto on_screen = [&](vec2 at) {
        return ImVec2{origin_pt.x + at.x * static_cast<float>(zoom_),
                      origin_pt.y + at.y * static_cast<float>(zoom_)};
    };
    canvas.PushClipRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), true);
    for (const auto& [kind, from, to] : sketch_.strokes) {
        if (std::ranges::count(graph->series, sketch_.kinds[kind], &GraphSeries::name) == 0) continue;
        if (from == to)
            canvas.AddCircleFilled(on_screen(from), 2.5f, ink::amber);
        else
            canvas.AddLine(on_screen(from), on_screen(to), IM_COL32(255, 255, 255, 170));
    }
    canvas.PopClipRect();
}

// When zoomed, it shows the part around the picked pixel.
void Comparison::show_picture(const std::string& title, const GlTexture& texture, bool sketched) {
    const vec2 size{texture.size()};
    const auto zoom = static_cast<float>(zoom_);
    const vec2 low =
        glm::floor(glm::clamp(vec2{picked_px()} - 0.5f * size / zoom, vec2{0.0f}, size - size / zoom));
    const vec2 first = low / size;
    ImGui::BeginGroup();
    plain_text(title);
    ImGui::Image(gui_texture(texture.id()), {size.x, size.y}, {first.x, first.y},
                 {first.x + 1.0f / zoom, first.y + 1.0f / zoom});
    const vec2 corner{ImGui::GetItemRectMin().x, ImGui::GetItemRectMin().y};
    if (ImGui::IsItemClicked())
        pick((glm::floor(low + (vec2{ImGui::GetMousePos().x, ImGui::GetMousePos().y} - corner) / zoom) +
              0.5f) /
             size);
    if (sketched) draw_sketch(corner - low * zoom);
    const vec2 mark = corner + (vec2{picked_px()} - low) * zoom;
    ImGui::GetWindowDrawList()->AddRect({mark.x - 3.0f, mark.y - 3.0f},
                                        {mark.x + zoom + 3.0f, mark.y + zoom + 3.0f},
                                        IM_COL32(255, 60, 60, 255), 0.0f, 0, 2.0f);
    ImGui::EndGroup();
}

void Comparison::show_tools() {
    constexpr float slow_frame_s = 8.0f;
    if (button("Take again", {"Draw the present view afresh, both ways. C closes this page"})) ask_again();
    ImGui::SameLine();
    ImGui::SetNextItemWidth(110.0f);
    if (double zoom = zoom_; bare_slider("##zoom", zoom, {1.0, 16.0, "Zoom × %.0f"}))
        zoom_ = static_cast<int>(std::lround(zoom));
    tooltip({"Zoom in round the picked pixel"});
    const bool wide = ImGui::GetWindowWidth() > 900.0f;
    if (wide) ImGui::SameLine(0.0f, 16.0f);
    toggle("Difference", shows_difference_,
           {fmt::format("Show how the two pictures differ, {} times as strong. The signal to noise ratio "
                        "leaves out the sky",
                        difference_gain)});
    ImGui::SameLine(0.0f, 16.0f);
    if (bool slow = slow_share_.has_value();
        toggle("Slow motion", slow, {"Watch the picture being drawn in the hardware's own order"})) {
        slow_share_ = slow ? std::optional{0.0f} : std::nullopt;
        reveal(2.0f);
    }
    if (slow_share_)
        reveal(*slow_share_ = std::fmod(*slow_share_ + ImGui::GetIO().DeltaTime / slow_frame_s, 1.2f));
    if (wide) text_at_right("Click a pixel, then a block of the diagram");
}

void Comparison::show_test_bus() {
    const std::vector<std::string> taps{machine_->taps().begin(), machine_->taps().end()};
    if (const auto tap = drop_down("Test bus", tap_ ? taps[*tap_] : "choose a stage", taps,
                                   {"Show the whole table that a stage puts out"})) {
        constexpr std::size_t shown_bytes = 100'000;
        tapped_ = machine_->tapped(tap_.emplace(*tap)).substr(0, shown_bytes);
        tapped_.erase(tapped_.rfind('\n'));
    }
    if (!tap_) return;
    ImGui::BeginChild("Tapped", {0.0f, 110.0f}, true, ImGuiWindowFlags_HorizontalScrollbar);
    plain_text(tapped_);
    ImGui::EndChild();
}

void Comparison::show_block(Settings& settings) {
    constexpr float words_pt = 330.0f;
    const bool beside = ImGui::GetContentRegionAvail().x > 2.0f * words_pt;
    const float height_pt = std::clamp(ImGui::GetContentRegionAvail().y, 200.0f, 420.0f);
    if (beside) ImGui::BeginChild("Words", {words_pt, height_pt});
    draw_block_words(blocks_[block_], settings);
    if (!machine_->taps().empty()) show_test_bus();
    if (beside) {
        ImGui::EndChild();
        ImGui::SameLine(0.0f, 16.0f);
    }
    draw_block_figure(blocks_[block_], {ImGui::GetContentRegionAvail().x, height_pt});
}

void Comparison::draw(Settings& settings) {
    if (!machine_) return;
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowSize({screen.x - left_pt - margin_pt, screen.y - 2.0f * margin_pt});
    ImGui::SetNextWindowBgAlpha(1.0f);
    begin_card("Comparison", {1.0f, 0.0f}, ImGuiWindowFlags_None);
    const bool wide = ImGui::GetWindowWidth() > 700.0f;
    std::vector<RowButton> tabs;
    tabs.reserve(machine_tabs.size());
    for (std::size_t i = 0; const MachineTab& tab : machine_tabs)
        tabs.push_back({wide ? tab.button.label : machine_names[i++], tab.button.help});
    if (const auto chosen = button_row(tabs, static_cast<std::size_t>(name_))) {
        name_ = static_cast<MachineName>(*chosen);
        block_ = 0;
        run_machine();
    }
    if (wide) {
        plain_text(tab_of(name_).button.help, ink::faint);
        if (const std::vector<std::string> left_out = machine_->left_out(); !left_out.empty()) {
            text_at_right("What it leaves out", ink::amber);
            tooltip({fmt::format("{}", fmt::join(left_out, "; "))});
        }
    }
    show_tools();

    for (const GlTexture& texture : textures_)
        texture.bind(Unit::scratch);  // with no smoothing, and no levels
    show_picture(shows_difference_ ? fmt::format("Difference: {:.1f} dB", psnr_db_) : "Today: OpenGL",
                 textures_[shows_difference_ ? 2 : 0]);
    ImGui::SameLine();
    show_picture(
        wide ? fmt::format("The original machine, which draws {}", tab_of(name_).order) : "The machine",
        textures_[1], true);
    ImGui::Spacing();
    draw_block_diagram(blocks_, block_);
    ImGui::Spacing();
    show_block(settings);
    ImGui::End();
}

}  // namespace eyepoint

#include "reference/segment/test_bus.h"

#include <fmt/format.h>

namespace eyepoint::segment {
namespace {

template <class Part, class Text>
std::string table_by_part(const Stream<Part>& polygons, std::string_view columns, const Text& text_of) {
    std::string table = fmt::format("polygon,label,{}\n", columns);
    for (std::size_t polygon = 0; const Header& header : polygons.headers) {
        for (const Part& part : polygons.of(header))
            table +=
                fmt::format("{},{},{}\n", polygon, static_cast<int>(header.label), text_of(header, part));
        ++polygon;
    }
    return table;
}

}  // namespace

std::string table_of(const Stream<RealVertex>& polygons) {
    return table_by_part(polygons, "x,y,z,intensity", [](const Header&, const RealVertex& at) {
        return fmt::format("{:g},{:g},{:g},{:.3f}", at.x, at.y, at.z, at.w);
    });
}

std::string table_of(const Stream<Vertex>& polygons) {
    return table_by_part(polygons, "x,y,z_bits,intensity,diameter",
                         [](const Header& header, const Vertex& at) {
                             return fmt::format("{},{},{},{},{:.0f}", at.x, at.y, at.z.bits, at.intensity,
                                                header.light_diameter_px);
                         });
}

std::string table_of(const Stream<Edge>& polygons) {
    return table_by_part(polygons, "area_code,left,x_top,y_top,x_bottom,y_bottom,slope",
                         [](const Header& header, const Edge& edge) {
                             return fmt::format("{},{:d},{},{},{},{},{:g}", header.area_code, edge.left,
                                                edge.top.x, edge.top.y, edge.bottom.x, edge.bottom.y,
                                                static_cast<double>(edge.slope) / 65'536.0);
                         });
}

std::string table_of(const Admission& admission) {
    std::string table = "area_code,even_segments,odd_segments,passed\n";
    for (std::size_t code = 0; code <= smallest_code; ++code)
        table +=
            fmt::format("{},{},{},{:d}\n", code, admission.costs[0].by_code.at(code),
                        admission.costs[1].by_code.at(code), static_cast<int>(code) <= admission.threshold);
    return table;
}

std::string table_of(std::span<const Segment> segments) {
    std::string table =
        "polygon,line,type,top,bottom,left_top,left_bottom,right_top,right_bottom,left_intensity,right_"
        "intensity,left_z_bits,right_z_bits\n";
    for (const auto& [polygon, line, top, bottom, left, right, type] : segments)
        table += fmt::format("{},{},{},{},{},{},{},{},{},{},{},{},{}\n", polygon, line,
                             static_cast<int>(type), top, bottom, left.x_top, left.x_bottom, right.x_top,
                             right.x_bottom, left.intensity, right.intensity, left.z.bits, right.z.bits);
    return table;
}

}  // namespace eyepoint::segment

#include "reference/segment/preprocessor.h"

#include "reference/segment/segment_generator.h"

namespace eyepoint::segment {

Admission admit(const Stream<Edge>& frame, ivec2 size_px, std::size_t field_words) {
    Admission admission;
    std::vector<std::array<std::uint32_t, 2>> counts;
    counts.reserve(frame.headers.size());
    for (const Header& header : frame.headers) {
        counts.push_back(segments_by_field(header, frame.of(header), size_px));
        for (const std::size_t field : {0U, 1U})
            admission.costs.at(field).add(header.area_code, counts.back().at(field));
    }
    admission.threshold =
        std::min(admission.costs[0].threshold(field_words), admission.costs[1].threshold(field_words));

    std::array<std::size_t, 2> used{};
    for (std::uint32_t polygon = 0; polygon < frame.headers.size(); ++polygon) {
        const std::array after{used[0] + counts[polygon][0], used[1] + counts[polygon][1]};
        if (frame.headers[polygon].area_code > admission.threshold || std::ranges::max(after) > field_words)
            continue;
        used = after;
        admission.passed.push_back(polygon);
    }
    return admission;
}

}  // namespace eyepoint::segment

// What OpenStreetMap's tags mean here. docs/places.md lists them.
#pragma once

#include <map>

#include "scene/places/map_features.h"

namespace eyepoint {

// Keys are in lower case.
using Tags = std::map<std::string, std::string, std::less<>>;

// A point, a line, or the rings of a polygon with its outside first.
struct TaggedShape {
    enum class Kind { point, line, polygon };
    Kind kind = Kind::point;
    std::vector<Line> parts;
    Tags tags;
};

// Counts of what could not be used, by cause.
using Unused = std::map<std::string, std::size_t>;

// Whether any feature could come of these tags. If so, those that have no bearing on it are dropped.
[[nodiscard]] bool keep_useful_tags(Tags& tags);

// Returns whether its tags mean anything on such a shape. What is underground does, and is left out.
bool add_feature(TaggedShape shape, MapFeatures& map, Unused& unused);

// As people tag it: 12, 12 m, 12,5, 40', 40'6", 40 ft; of 3;4, the first.
[[nodiscard]] std::optional<double> parse_length_m(std::string_view text);

}  // namespace eyepoint

// What a host's entity looks like.
#pragma once

#include <map>

#include "scene/objects/objects.h"

namespace eyepoint {

struct EntityType {
    SharedNode node;
    std::map<std::string, std::uint8_t> parts;  // the number of each node that can be moved, by its name
};

using EntityTypes = std::map<std::uint16_t, EntityType>;

}  // namespace eyepoint

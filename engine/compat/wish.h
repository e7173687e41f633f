#pragma once

#include "core/pager.h"

namespace eyepoint {

using Wish = PageRequest;
using Wishes = PageRequests;

}  // namespace eyepoint

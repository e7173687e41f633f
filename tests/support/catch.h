// The one place that names Catch2's header.
#pragma once

#include <catch2/catch.hpp>

using Catch::Contains;
using Catch::WithinAbs;
using Catch::WithinRel;

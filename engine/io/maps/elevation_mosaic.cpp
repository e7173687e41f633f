#include "io/maps/elevation_mosaic.h"

#include <fmt/format.h>

#include "io/maps/elevation_tiles.h"
#include "io/text/input_record.h"
#include "scene/places/outline.h"
#include "terrain/inset.h"
#include "terrain/paged_regions.h"
#include "terrain/terrain.h"

namespace eyepoint {
namespace {

constexpr double most_coarse_posts = 7e5;

using TileList = std::vector<std::unique_ptr<ElevationTile>>;
using LayerList = std::vector<std::shared_ptr<ElevationTiles>>;

// A file of another body is refused for that, and with the name of the first.
std::unique_ptr<ElevationTile> open_beside(const TileList& others, ElevationRequest request) {
    try {
        return std::make_unique<ElevationTile>(request);
    } catch (const InputError&) {
        if (others.empty()) throw;
        request.body = request.body == Body::moon ? Body::earth : Body::moon;
        request.latitude_deg = request.longitude_deg = std::nullopt;
        try {
            static_cast<void>(ElevationTile{request});
        } catch (const InputError&) {
            request.body.reset();
        }
        if (!request.body) throw;
    }
    const bool lunar = request.body == Body::moon;
    throw InputError{
        {request.path},
        fmt::format("it maps the {}, and {} maps the {}; layers must be of one body",
                    lunar ? "Moon" : "Earth", others.front()->facts().path, lunar ? "Earth" : "Moon")};
}

// With no origin given, it is the middle of the first.
TileList open_tiles(std::span<const std::filesystem::path> files, ElevationRequest& request) {
    TileList tiles;
    for (const std::filesystem::path& file : files) {
        ElevationRequest own = request;
        own.path = file;
        own.on_progress = {};
        own.reach_m = 3e7;  // so that one that is far off can be named, with where it lies
        const ElevationFacts& facts = tiles.emplace_back(open_beside(tiles, std::move(own)))->facts();
        if (files.size() > 8) tiles.back()->close();
        request.body = facts.body;
        request.latitude_deg = facts.origin.latitude_deg;
        request.longitude_deg = facts.origin.longitude_deg;
    }
    return tiles;
}

// The coarsest first.
LayerList layers_of(TileList tiles) {
    std::ranges::stable_sort(tiles, std::greater{},
                             [](const auto& tile) { return tile->facts().post_spacing_m; });
    LayerList layers;
    for (double coarsest_m = infinity; std::unique_ptr<ElevationTile> & tile : tiles) {
        if (tile->facts().post_spacing_m < coarsest_m / 1.4) {
            coarsest_m = tile->facts().post_spacing_m;
            layers.push_back(std::make_shared<ElevationTiles>());
        }
        layers.back()->add(std::move(tile));
    }
    return layers;
}

void drop_those_out_of_reach(TileList& tiles, const ElevationRequest& request) {
    const ElevationFacts first = tiles.front()->facts();
    std::vector<std::string> dropped;
    std::erase_if(tiles, [&](const auto& tile) {
        const Area& area = tile->facts().area;
        const bool far =
            glm::any(glm::greaterThanEqual(glm::max(area.low, -area.high), dvec2{request.reach_m}));
        if (far) dropped.push_back(tile->facts().path);
        return far;
    });
    const auto where = [&] {
        return in_degrees(MapProjection{first.body, first.origin}.lat_lon_of(first.area.centre()));
    };
    if (tiles.empty())
        throw InputError{
            {first.path},
            fmt::format("it lies about {}, and the place that is asked for is at {}, over {:g} km from it",
                        where(), in_degrees(first.origin), request.reach_m / 1000.0)};
    if (!dropped.empty())
        note_warning(
            {dropped.front()},
            fmt::format("it is over {:g} km from the origin, and is not used{}", request.reach_m / 1000.0,
                        dropped.size() > 1
                            ? fmt::format("; nor are {} other elevation files", dropped.size() - 1)
                            : ""));
}

void warn_of_layers_aside(const LayerList& layers) {
    if (layers.size() < 2) return;
    for (const auto& layer : layers) {
        const ElevationFacts& nearest = layer->nearest_to_origin().facts();
        if (const double away_m = nearest.area.distance_m(Place{0.0}); away_m > 0.0)
            note_warning(
                {nearest.path},
                fmt::format(
                    "it misses the scene's origin by {:.3g} km, so another file gives the ground there",
                    away_m / 1000.0));
    }
}

void take_away(const Terrain& fitted, HeightPatch& patch) {
    const HeightPatch known = fitted.patch(patch.origin, patch.spacing_m, patch.heights_m.size());
    for (std::size_t i = 0; double& height_m : patch.heights_m.values())
        height_m -= known.heights_m.values()[i++];
}

void add_layer(const std::shared_ptr<ElevationTiles>& layer, double reach_m, Mosaic& mosaic) {
    const Area area{glm::max(layer->area().low, -reach_m), glm::min(layer->area().high, reach_m)};
    const double finest_m = 0.75 * layer->post_spacing_m();  // as for a single file
    HeightPatch patch = patch_to_fit(area, {finest_m, most_coarse_posts, 4000.0}, inset_margin_posts);
    const double spacing_m = patch.spacing_m;
    layer->measure(patch);
    note_heights(patch);
    ElevationFacts& facts = mosaic.facts;
    if (std::ranges::all_of(patch.heights_m.values(), [](double height_m) { return std::isnan(height_m); }))
        throw InputError{{layer->nearest_to_origin().facts().path},
                         "it holds no heights: every post is void"};
    for (const double height_m : patch.heights_m.values())
        facts.heights_m = {std::fmin(facts.heights_m[0], height_m), std::fmax(facts.heights_m[1], height_m)};
    facts.area = facts.area.joined(area);

    mosaic.resolution.layers.push_back({area, layer->nearest_to_origin().facts().coarser_spacing_m});
    if (mosaic.reliefs.empty()) {
        mosaic.flats = std::make_shared<FlatWaters>(patch);
        const FittedTerrain coarse = fit_terrain(std::move(patch), inset_margin_posts);
        for (const auto& regions : coarse.layers) facts.fitted_bytes += static_cast<double>(regions->bytes());
        mosaic.base_height_m = coarse.base_height_m;
        mosaic.reliefs = coarse.reliefs();
    } else {
        take_away({mosaic.base_height_m, mosaic.reliefs}, patch);
        const FittedInset inset = fit_inset(std::move(patch));
        facts.fitted_bytes += static_cast<double>(inset.bytes);
        std::ranges::copy(inset.reliefs, std::back_inserter(mosaic.reliefs));
    }

    for (int level = ceil_to_int(std::log(spacing_m / finest_m) / std::log(4.0) - 0.05); level-- > 0;) {
        const auto measure = [layer,
                              under = Terrain{mosaic.base_height_m, mosaic.reliefs}](HeightPatch& page) {
            try {
                layer->measure(page);
            } catch (const InputError& error) {
                note_warning({"the terrain"}, fmt::format("it has lost some detail, since {}", error.what()));
                std::ranges::fill(page.heights_m.values(), std::nan(""));
            }
            take_away(under, page);
            std::ranges::replace_if(
                page.heights_m.values(), [](double height_m) { return std::isnan(height_m); }, 0.0);
        };
        mosaic.reliefs.push_back(
            std::make_shared<PagedRegions>(area, finest_m * std::pow(4.0, level), measure));
    }
}

}  // namespace

std::string in_degrees(LatLon point) {
    return fmt::format("{:.2f} {}, {:.2f} {}", std::abs(point.latitude_deg),
                       point.latitude_deg < 0.0 ? 'S' : 'N', std::abs(point.longitude_deg),
                       point.longitude_deg < 0.0 ? 'W' : 'E');
}

Mosaic read_mosaic(std::span<const std::filesystem::path> files, ElevationRequest request) {
    const GdalSession session;
    const bool has_origin = request.latitude_deg || request.longitude_deg;
    if (!has_origin && files.size() > 1) {
        const LayerList layers = layers_of(open_tiles(files, request));
        const ElevationFacts& any = layers.back()->nearest_to_origin().facts();
        const LatLon middle = MapProjection{any.body, any.origin}.lat_lon_of(layers.back()->area().centre());
        request.latitude_deg = middle.latitude_deg;
        request.longitude_deg = middle.longitude_deg;
    }
    TileList tiles = open_tiles(files, request);
    if (request.body == Body::moon && request.reach_m == ElevationRequest{}.reach_m)
        request.reach_m = lunar_mosaic_reach_m;
    drop_those_out_of_reach(tiles, request);
    const LayerList layers = layers_of(std::move(tiles));
    warn_of_layers_aside(layers);
    ElevationTile& finest = layers.back()->nearest_to_origin();
    Mosaic mosaic{.facts = finest.facts()};
    ElevationFacts& facts = mosaic.facts;
    facts.area = {Place{infinity}, Place{-infinity}};
    facts.heights_m = {infinity, -infinity};
    facts.fitted_spacing_m = facts.post_spacing_m;
    for (double done = 0.0; const auto& layer : layers) {
        add_layer(layer, request.reach_m, mosaic);
        if (request.on_progress) request.on_progress(++done / static_cast<double>(layers.size()));
    }
    // Only near the origin, or every page would be fitted now.
    const Area& own = finest.facts().area;
    const Area near = Area::around(glm::clamp(Place{0.0}, own.low, own.high), 60.0 * facts.post_spacing_m);
    facts.rms_error_m = finest.raster().rms_error_m(
        {mosaic.base_height_m, mosaic.reliefs}, {glm::max(near.low, own.low), glm::min(near.high, own.high)});
    return mosaic;
}

}  // namespace eyepoint

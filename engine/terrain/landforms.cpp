#include "terrain/landforms.h"

#include <utility>

#include "core/vectors/wide_vectors.h"

namespace eyepoint {
namespace {

constexpr double size_ratio = 2.13;  // not 2, so that grids of different sizes never share their borders
constexpr double mountain_size_per_height = 4.5;
constexpr int mountain_layers = 8;

}  // namespace

Fractal::Fractal(Seed seed, const FractalShape& shape) {
    double amplitude_m = shape.amplitude_m;
    for (double size_m = shape.largest_m; size_m >= shape.smallest_m; size_m /= size_ratio) {
        layers_.emplace_back(seed.with(std::ssize(layers_)), size_m, amplitude_m);
        amplitude_m *= shape.gain;
    }
}

double Fractal::height_m(Place place) const {
    double sum_m = 0.0;
    for (const RandomRegions& layer : layers_) sum_m += layer.height_m(place);
    return sum_m;
}

void Fractal::add_to(HeightPatch& patch) const {
    for (const RandomRegions& layer : layers_) layer.add_to(patch);
}

void Fractal::add_sparsely_to(HeightPatch& patch, HeightPatch& sparse) const {
    for (const RandomRegions& layer : layers_) layer.add_sparsely_to(patch, sparse);
}

void Fractal::list_grids(Place place, std::vector<RegionGrid>& grids) const {
    for (const RandomRegions& layer : layers_) layer.list_grids(place, grids);
}

Mountains::Mountains(Seed seed, const MountainShape& shape)
    : shape_{shape}, ranges_{seed.with("ranges"), 2.0 * mountain_size_per_height * shape.height_m, 1.0} {
    for (int layer = 0; layer < mountain_layers; ++layer)
        layers_.emplace_back(seed.with(layer),
                             mountain_size_per_height * shape.height_m / std::pow(size_ratio, layer), 1.0);
}

void Mountains::fold(Ridges& ridges, double layer_height) const {
    // About zero on average, so that leaving out a small layer does not move the ground.
    const double ridge = 0.42 + 0.5 * rounding() - std::sqrt(square(layer_height) + square(rounding()));
    ridges.height += 0.7 * ridges.weight * ridge;
    ridges.weight *= glm::mix(0.36, 0.47, shape_.sharpness) + 0.2 * ridge;
}

double Mountains::full_height_m(Place place, double range_height) const {
    const double reach = square(glm::dot(place, place) / square(shape_.distance_m));
    return shape_.height_m * (0.85 + 0.45 * range_height) * reach / (1.0 + reach);
}

double Mountains::height_m(Place place) const {
    Ridges ridges;
    for (const RandomRegions& layer : layers_) fold(ridges, layer.height_m(place));
    return ridges.height * full_height_m(place, ranges_.height_m(place));
}

void Mountains::list_grids(Place place, std::vector<RegionGrid>& grids) const {
    for (const RandomRegions& layer : layers_) layer.list_grids(place, grids);
}

void Mountains::add_to(HeightPatch& patch) const {
    HeightPatch scratch = patch.blank();
    const std::span<double> values = scratch.heights_m.values();
    // Apart, so that the loops vectorise.
    Image<double> heights{patch.heights_m.size(), Ridges{}.height};
    Image<double> weights{patch.heights_m.size(), Ridges{}.weight};
    for (const RandomRegions& layer : layers_) {
        if (!layer.shows_at(patch.spacing_m)) break;
        layer.add_to(scratch);
        with_widest_vectors([&] {
            double* __restrict height = heights.row(0);
            double* __restrict weight = weights.row(0);
            double* __restrict value = values.data();
            for (std::size_t i = 0; i < values.size(); ++i) {
                Ridges ridges{height[i], weight[i]};
                fold(ridges, std::exchange(value[i], 0.0));
                height[i] = ridges.height;
                weight[i] = ridges.weight;
            }
        });
    }
    ranges_.add_to(scratch);
    with_widest_vectors([&] {
        for (int y = 0; y < heights.height(); ++y) {
            double* __restrict heights_m = patch.heights_m.row(y);
            for (int x = 0; x < heights.width(); ++x)
                heights_m[x] += heights(x, y) * full_height_m(scratch.place(x, y), scratch.heights_m(x, y));
        }
    });
}

void Mountains::add_sparsely_to(HeightPatch& patch, HeightPatch& sparse) const {
    const double finest_m =
        mountain_size_per_height * shape_.height_m / std::pow(size_ratio, mountain_layers - 1);
    add_to(finest_m * 0.4 * rounding() >= sparse.spacing_m ? sparse
                                                           : patch);  // its crests are the narrowest forms
}

}  // namespace eyepoint

#include "terrain/inset.h"

#include "terrain/fit.h"
#include "terrain/terrain.h"

namespace eyepoint {
namespace {

constexpr double fading_m_per_m = 25.0;  // of the greatest difference, so that the fade is under 4 deg steep
constexpr double widest_fade_m = 40'000.0;

// A fit's sizes of region cancel at its patch's edge, but the largest runs on beyond it.
class Inset final : public Relief {
public:
    Inset(const FittedTerrain& fitted, const Area& area) : terrain_{0.0, fitted.reliefs()}, area_{area} {}

    [[nodiscard]] double height_m(Place place) const override {
        return area_.distance_m(place) > 0.0 ? 0.0 : terrain_.height_m(place);
    }

    void add_to(HeightPatch& patch) const override {
        const auto [first, last] = posts_within(patch, area_);
        if (first.x > last.x || first.y > last.y) return;
        const HeightPatch own =
            terrain_.patch(patch.place(first.x, first.y), patch.spacing_m, last - first + 1);
        for (int y = first.y; y <= last.y; ++y)
            for (int x = first.x; x <= last.x; ++x)
                patch.heights_m(x, y) += own.heights_m(x - first.x, y - first.y);
    }

    void list_grids(Place place, std::vector<RegionGrid>& grids) const override {
        if (area_.distance_m(place) == 0.0)
            std::ranges::copy(terrain_.grids_at(place), std::back_inserter(grids));
    }

private:
    Terrain terrain_;
    Area area_;
};

// At a wider spacing, with a margin of its own. Each post is the mean of the known ones that are nearest to
// it.
HeightPatch coarsened(const HeightPatch& fine, double spacing_m) {
    const Area known = fine.area().grown(-inset_margin_posts * fine.spacing_m);
    const ivec2 spacings = largest_region_posts *
                           ivec2{glm::ceil(((known.high - known.low) / spacing_m + 2.0 * inset_margin_posts) /
                                           double{largest_region_posts})};
    HeightPatch coarse{known.centre() - 0.5 * spacing_m * dvec2{spacings}, spacing_m,
                       Image<double>{spacings + 1}};
    Image<double> counts{coarse.heights_m.size()};
    for (int y = 0; y < fine.heights_m.height(); ++y)
        for (int x = 0; x < fine.heights_m.width(); ++x) {
            if (std::isnan(fine.heights_m(x, y))) continue;
            const ivec2 post = glm::clamp(floor_to_int((fine.place(x, y) - coarse.origin) / spacing_m + 0.5),
                                          ivec2{0}, spacings);
            coarse.heights_m(post.x, post.y) += fine.heights_m(x, y);
            ++counts(post.x, post.y);
        }
    for (std::size_t i = 0; double& height_m : coarse.heights_m.values()) {
        const double count = counts.values()[i++];
        height_m = count > 0.0 ? height_m / count : std::nan("");
    }
    return coarse;
}

std::shared_ptr<const Relief> fit_fading(HeightPatch patch, FittedInset& inset) {
    const Area area = patch.area();
    const FittedTerrain fitted = fit_terrain(std::move(patch), inset_margin_posts, 0.0);
    for (const auto& regions : fitted.layers) inset.bytes += regions->bytes();
    return inset.reliefs.emplace_back(std::make_shared<Inset>(fitted, area));
}

}  // namespace

// The broadest part of the difference fades over the greatest distance, and each finer part over a quarter of
// that.
FittedInset fit_inset(HeightPatch differences) {
    double greatest_m = 0.0;
    for (const double difference_m : differences.heights_m.values())
        greatest_m = std::fmax(greatest_m, std::abs(difference_m));
    FittedInset inset;
    const double widest_spacing_m = std::min(fading_m_per_m * greatest_m, widest_fade_m) / inset_margin_posts;
    for (int level = 0; std::ldexp(widest_spacing_m, -2 * level) > 1.5 * differences.spacing_m; ++level) {
        HeightPatch fitted = differences.blank();
        fit_fading(coarsened(differences, std::ldexp(widest_spacing_m, -2 * level)), inset)->add_to(fitted);
        for (std::size_t i = 0; double& difference_m : differences.heights_m.values())
            difference_m -= fitted.heights_m.values()[i++];
    }
    fit_fading(std::move(differences), inset);
    return inset;
}

}  // namespace eyepoint

#include "terrain/fit.h"

#include <cassert>

namespace eyepoint {
namespace {

// Fits the one-dimensional basis to every column of a grid at once. The normal equations are the same for all
// columns and have five diagonals on each side, so they are factored once, by Cholesky's method.
class ColumnFit {
public:
    ColumnFit(int posts, int posts_per_region)
        : posts_per_region_{posts_per_region},
          regions_{(posts - 1) / posts_per_region},
          factor_{{band, 3 * (regions_ + 1)}} {
        for (int post = 0; post < posts; ++post) {
            const auto [first, g] = terms_at(post);
            for (int a = 0; a < band; ++a)
                for (int b = 0; b <= a; ++b)
                    lower(first + a, first + b) +=
                        g[static_cast<std::size_t>(a)] * g[static_cast<std::size_t>(b)];
        }
        for (int i = 0; i < factor_.height(); ++i) {
            for (int j = first_in_band(i); j <= i; ++j) {
                for (int k = first_in_band(i); k < j; ++k) lower(i, j) -= lower(i, k) * lower(j, k);
                lower(i, j) = i == j ? std::sqrt(lower(i, j)) : lower(i, j) / lower(j, j);
            }
        }
    }

    // Row 3 j + q of the result holds the q-th derivative at corner j.
    [[nodiscard]] Image<double> solve(const Image<double>& samples) {
        const int unknowns = factor_.height();
        Image<double> result{{samples.width(), unknowns}};
        const auto add_row = [&](int to, const double* from, double weight) {
            double* row = result.row(to);
            for (int x = 0; x < samples.width(); ++x) row[x] += weight * from[x];
        };
        const auto divide_by_diagonal = [&](int i) {
            for (int x = 0; x < samples.width(); ++x) result(x, i) /= lower(i, i);
        };
        for (int post = 0; post < samples.height(); ++post) {
            auto [row, g] = terms_at(post);
            for (const double weight : g) add_row(row++, samples.row(post), weight);
        }
        for (int i = 0; i < unknowns; ++i) {
            for (int k = first_in_band(i); k < i; ++k) add_row(i, result.row(k), -lower(i, k));
            divide_by_diagonal(i);
        }
        for (int i = unknowns - 1; i >= 0; --i) {
            divide_by_diagonal(i);
            for (int k = first_in_band(i); k < i; ++k) add_row(k, result.row(i), -lower(i, k));
        }
        return result;
    }

private:
    static constexpr int band = 6;

    static int first_in_band(int row) { return std::max(0, row - band + 1); }
    double& lower(int row, int column) { return factor_(row - column, row); }
    [[nodiscard]] std::pair<int, Basis> terms_at(int post) const {
        const int region = std::min(post / posts_per_region_, regions_ - 1);
        return {3 * region, lagrange_basis(static_cast<double>(post) / posts_per_region_ - region)};
    }

    int posts_per_region_;
    int regions_;
    Image<double> factor_;
};

// Fits down the columns and turns the result, so that doing it twice fits both ways.
Image<double> fit_and_transpose(const Image<double>& samples, int posts_per_region) {
    const Image<double> fitted = ColumnFit{samples.height(), posts_per_region}.solve(samples);
    return Image<double>::from({fitted.height(), fitted.width()}, [&](int x, int y) { return fitted(y, x); });
}

// Fills each NaN from a copy at half the size, itself filled the same way, then relaxes it toward its
// neighbours. The result is close to a membrane stretched across each hole.
void fill_voids(Image<double>& heights) {
    std::vector<ivec2> voids;
    for (int y = 0; y < heights.height(); ++y)
        for (int x = 0; x < heights.width(); ++x)
            if (std::isnan(heights(x, y))) voids.emplace_back(x, y);
    if (voids.empty() || heights.values().size() == 1) return;

    Image<double> coarse = Image<double>::from((heights.size() + 1) / 2, [&](int x, int y) {
        double sum = 0.0;
        int known = 0;
        for (int quarter = 0; quarter < 4; ++quarter) {
            const double value = heights.clamped(2 * x + quarter % 2, 2 * y + quarter / 2);
            if (std::isnan(value)) continue;
            sum += value;
            ++known;
        }
        return known > 0 ? sum / known : std::nan("");
    });
    fill_voids(coarse);
    for (const ivec2 at : voids) heights(at.x, at.y) = coarse.smooth(0.5f * vec2{at} - 0.25f);
    for (int pass = 0; pass < 8; ++pass)
        for (const ivec2 at : voids)
            heights(at.x, at.y) = 0.25 * (heights.clamped(at.x - 1, at.y) + heights.clamped(at.x + 1, at.y) +
                                          heights.clamped(at.x, at.y - 1) + heights.clamped(at.x, at.y + 1));
}

double mean_of_edge(const Image<double>& heights) {
    double sum = 0.0;
    for (int x = 0; x < heights.width(); ++x) sum += heights(x, 0) + heights(x, heights.height() - 1);
    for (int y = 0; y < heights.height(); ++y) sum += heights(0, y) + heights(heights.width() - 1, y);
    return sum / (2.0 * (heights.width() + heights.height()));
}

void negate(Image<double>& heights) {
    for (double& height : heights.values()) height = -height;
}

}  // namespace

StoredRegions fit_regions(const HeightPatch& patch, int posts_per_region) {
    assert(posts_per_region >= 4 && (patch.heights_m.size() - 1) % posts_per_region == ivec2{0});
    const Image<double> terms =
        fit_and_transpose(fit_and_transpose(patch.heights_m, posts_per_region), posts_per_region);
    return {patch.origin, patch.spacing_m * posts_per_region,
            Image<Corner>::from(terms.size() / 3, [&](int i, int j) {
                Corner corner;
                for (int term = 0; term < 9; ++term)
                    corner[static_cast<std::size_t>(term / 3)][static_cast<std::size_t>(term % 3)] =
                        terms(3 * i + term / 3, 3 * j + term % 3);
                return corner;
            })};
}

HeightPatch patch_to_fit(const Area& area, const PatchLimits& limits, int margin_posts) {
    const dvec2 extent_m = area.high - area.low;
    const double spacing_m =
        std::max({limits.finest_spacing_m, std::sqrt(extent_m.x * extent_m.y / limits.most_posts),
                  std::max(extent_m.x, extent_m.y) / limits.most_posts_a_side});
    const ivec2 spacings =
        largest_region_posts *
        ivec2{glm::ceil((extent_m / spacing_m + 2.0 * margin_posts) / double{largest_region_posts})};
    return {area.centre() - 0.5 * spacing_m * dvec2{spacings}, spacing_m, Image<double>{spacings + 1}};
}

FittedTerrain fit_terrain(HeightPatch patch, int margin_posts) {
    return fit_terrain(std::move(patch), margin_posts, {});
}

FittedTerrain fit_terrain(HeightPatch patch, int margin_posts, std::optional<double> plain_m) {
    Image<double>& heights = patch.heights_m;
    fill_voids(heights);

    FittedTerrain fitted{.base_height_m = plain_m.value_or(mean_of_edge(heights))};
    const auto inland = [&](int post, int posts) {
        return ease<double>(0.0, margin_posts, std::min(post, posts - 1 - post));
    };
    for (int y = 0; y < heights.height(); ++y)
        for (int x = 0; x < heights.width(); ++x)
            heights(x, y) = (heights(x, y) - fitted.base_height_m) * inland(x, heights.width()) *
                            inland(y, heights.height());

    for (const int posts_per_region : {largest_region_posts, 16, 4}) {
        fitted.layers.push_back(std::make_shared<StoredRegions>(fit_regions(patch, posts_per_region)));
        negate(heights);  // subtracts the layer in place, since the patch may be large
        fitted.layers.back()->add_to(patch);
        negate(heights);
    }
    return fitted;
}

}  // namespace eyepoint

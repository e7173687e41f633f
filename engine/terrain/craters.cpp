#include "terrain/craters.h"

#include "core/vectors/rough_math.h"
#include "core/vectors/wide_vectors.h"

namespace eyepoint {
namespace {

// Adds profile(offset) to the posts within reach of a centre.
template <class Profile>
void stamp_round(HeightPatch& patch, Place centre, double reach_m, const Profile& given) {
    const auto [first, last] = posts_within(patch, Area::around(centre, reach_m));
    with_widest_vectors([&, first = first, last = last] {
        // Copies, which no height that is written can change, so that the loop vectorises.
        const Profile profile = given;
        const Place origin = patch.origin;
        const double spacing_m = patch.spacing_m;
        for (int y = first.y; y <= last.y; ++y) {
            double* __restrict heights_m = patch.heights_m.row(y);
            for (int x = first.x; x <= last.x; ++x)
                heights_m[x] += profile(origin + dvec2{x, y} * spacing_m - centre);
        }
    });
}

// Adds profile(distance).
template <class Profile>
void stamp(HeightPatch& patch, Place centre, double reach_m, const Profile& profile) {
    stamp_round(patch, centre, reach_m, [profile](dvec2 offset_m) { return profile(glm::length(offset_m)); });
}

struct WornCrater {
    static constexpr double reach_radii = 2.0;

    Place centre;
    double radius_m;   // to the crest of the rim
    double freshness;  // 1 when new
    double strength;   // below 1 where the crater is nearly too small to sample

    [[nodiscard]] double reach_m() const { return reach_radii * radius_m; }

    // The bowl's parabola meets a flank of ejecta in a crest that age rounds. A fresh crater is 0.2 diameters
    // deep from a rim 0.036 high (Pike, 1977); small ones in regolith are somewhat shallower.
    template <class Real>
    [[nodiscard]] Real height_m(Real distance_m) const {
        const auto own = [](double value) { return static_cast<Real>(value); };
        const Real r = distance_m / own(radius_m);
        const Real rim = own(0.2);  // as a share of the depth
        const Real bowl = r * r - 1 + rim;
        const Real beyond = std::max(own(reach_radii) - r, Real{0});
        const Real flank = rim * beyond * beyond * std::min(beyond, Real{1});
        const Real rounding = own(glm::mix(0.9, 0.14, freshness));
        const Real overlap = std::max(rounding - std::abs(bowl - flank), Real{0}) / rounding;
        const double depth_m = 2.0 * radius_m * glm::mix(0.03, 0.19, freshness);
        return own(strength * depth_m) * (std::min(bowl, flank) - rounding * overlap * overlap * overlap / 6);
    }
};

}  // namespace

double Crater::height_m(double distance_m) const {
    if (distance_m <= floor_radius_m) return -depth_m;
    if (distance_m <= radius_m)
        return depth_m * (square((distance_m - floor_radius_m) / (radius_m - floor_radius_m)) - 1.0);
    if (distance_m >= rim_radius_m) return 0.0;
    return rim_height_m *
           (1.0 - square((2.0 * distance_m - rim_radius_m - radius_m) / (rim_radius_m - radius_m)));
}

CraterList::CraterList(std::span<const Crater> craters) {
    for (const Crater& crater : craters) {
        const int octave = ceil_to_int(std::log2(crater.reach_m()));
        const double cell_size_m = cell_sizes_m_[octave] = std::exp2(octave + 2);
        cells_[{octave, floor_to_int(crater.centre / cell_size_m)}].push_back(crater);
    }
}

template <class Visit>
void CraterList::for_each_near(const Area& area, double smallest_reach_m, const Visit& visit) const {
    for (const auto& size : cell_sizes_m_) {
        const double reach_m = size.second / 4.0;
        if (reach_m < smallest_reach_m) continue;
        for_each_cell(area.grown(reach_m), size.second, [&](ivec2 cell) {
            if (const auto found = cells_.find({size.first, cell}); found != cells_.end())
                for (const Crater& crater : found->second) visit(crater);
        });
    }
}

std::vector<const Crater*> CraterList::near(const Area& area, double smallest_reach_m) const {
    std::vector<const Crater*> found;
    for_each_near(area, smallest_reach_m, [&](const Crater& crater) {
        if (area.distance_m(crater.centre) < crater.reach_m()) found.push_back(&crater);
    });
    return found;
}

double CraterList::height_m(Place place) const {
    double sum_m = 0.0;
    for_each_near({place, place}, 0.0, [&](const Crater& crater) {
        sum_m += crater.height_m(glm::distance(place, crater.centre));
    });
    return sum_m;
}

void CraterList::add_to(HeightPatch& patch) const {
    for_each_near(patch.area(), patch.spacing_m, [&](const Crater& crater) {
        stamp(patch, crater.centre, crater.reach_m(),
              [crater](double distance_m) { return crater.height_m(distance_m); });
    });
}

CraterField::CraterField(Seed seed, const CraterLaw& law) : seed_{seed}, law_{law} {}

CraterField::CraterField(Seed seed, const CraterLaw& law, Resolution files,
                         std::shared_ptr<const CraterList> listed)
    : seed_{seed}, law_{law}, files_{std::move(files)}, listed_{std::move(listed)} {}

bool CraterField::is_known(Place centre, double diameter_m) const {
    if (files_.shows(centre, diameter_m, diameter_m)) return true;
    return listed_ && std::ranges::any_of(
                          listed_->near(Area::around(centre, 0.5 * diameter_m), 0.25 * diameter_m),
                          [&](const Crater* listed) {
                              return listed->radius_m > 0.25 * diameter_m && listed->radius_m < diameter_m;
                          });
}

// Each octave of diameter has a grid of cells. A cell has a few chances of a crater, so that they clump.
template <class Visit>
void CraterField::for_each_near(const Area& area, double spacing_m, const Visit& visit) const {
    constexpr int chances = 3;
    constexpr double share_in_octave = 0.75;
    const double cell_diameters = std::sqrt(0.5 * chances / (0.0794 * share_in_octave * law_.density));
    int octave = 0;
    for (double least_m = law_.smallest_m; least_m < law_.largest_m; least_m *= 2.0, ++octave) {
        if (2.0 * least_m <= 2.5 * spacing_m) continue;
        const double cell_size_m = cell_diameters * least_m;
        const Seed octave_seed = seed_.with(octave);
        for_each_cell(area.grown(WornCrater::reach_radii * least_m), cell_size_m, [&](ivec2 cell) {
            for (int chance = 0; chance < chances; ++chance) {
                Random random{octave_seed.with(cell).with(chance)};
                if (random.chance(0.5)) continue;
                const Place centre = (dvec2{cell} + random.in_square()) * cell_size_m;
                const double diameter_m = least_m / std::sqrt(1.0 - share_in_octave * random.unit());
                if (diameter_m > law_.largest_m || area.distance_m(centre) > diameter_m) continue;
                if (is_known(centre, diameter_m)) continue;
                const double youth = random.unit();
                const double strength = spacing_m > 0.0 ? ease(2.5, 5.0, diameter_m / spacing_m) : 1.0;
                visit(WornCrater{centre, 0.5 * diameter_m, square(square(youth)), strength});
            }
        });
    }
}

double CraterField::height_m(Place place) const {
    double sum_m = 0.0;
    for_each_near({place, place}, 0.0, [&](const WornCrater& crater) {
        sum_m += crater.height_m(glm::distance(place, crater.centre));
    });
    return sum_m;
}

void CraterField::add_to(HeightPatch& patch) const {
    for_each_near(patch.area(), patch.spacing_m, [&](const WornCrater& crater) {
        stamp(patch, crater.centre, crater.reach_m(),
              [crater](double distance_m) { return crater.height_m(distance_m); });
    });
}

// A crater's crest is about a twentieth of its radius wide. Floats resolve a small one to far less than a
// texel.
void CraterField::add_sparsely_to(HeightPatch& patch, HeightPatch& sparse) const {
    constexpr double smooth_spacings = 24.0;
    for_each_near(sparse.area(), patch.spacing_m, [&](const WornCrater& crater) {
        if (crater.radius_m >= smooth_spacings * sparse.spacing_m)
            stamp(sparse, crater.centre, crater.reach_m(),
                  [crater](double distance_m) { return crater.height_m(distance_m); });
        else
            stamp_round(patch, crater.centre, crater.reach_m(),
                        [crater](dvec2 offset_m) { return crater.height_m(glm::length(vec2{offset_m})); });
    });
}

std::vector<CraterField::Found> CraterField::within(const Area& area, double least_diameter_m) const {
    std::vector<Found> found;
    for_each_near(area, least_diameter_m / 2.5, [&](WornCrater crater) {
        if (2.0 * crater.radius_m < least_diameter_m || area.distance_m(crater.centre) > 0.0) return;
        crater.strength = 1.0;
        double crest_m = -infinity;
        for (int step = 0; step <= 20; ++step)
            crest_m = std::max(crest_m, crater.height_m((0.9 + 0.02 * step) * crater.radius_m));
        found.push_back(
            {crater.centre, 2.0 * crater.radius_m, crest_m - crater.height_m(0.0), crater.freshness});
    });
    return found;
}

void CraterField::add_ejecta_to(HeightPatch& patch) const {
    for_each_near(patch.area(), patch.spacing_m, [&](const WornCrater& crater) {
        if (crater.freshness <= 0.4) return;
        const auto brightness = static_cast<float>(crater.strength * ease(0.4, 1.0, crater.freshness));
        // Rays: the blanket reaches farther on some bearings than on others.
        const auto phase = static_cast<float>(std::fmod(1e3 * crater.radius_m, 2.0 * pi));
        const double per_m = 1.0 / crater.radius_m;
        stamp_round(patch, crater.centre, crater.reach_m(), [=](dvec2 offset_m) {
            const vec2 radii{offset_m * per_m};
            const float bearing = rough_bearing_rad(radii);
            const float ray = rough_sine(7.0f * bearing + phase) +
                              rough_sine(12.0f * bearing + 2.0f * phase) +
                              rough_sine(23.0f * bearing - phase);
            return brightness *
                   ease(float{WornCrater::reach_radii} * (0.79f + 0.07f * ray), 0.8f, glm::length(radii));
        });
    });
}

}  // namespace eyepoint

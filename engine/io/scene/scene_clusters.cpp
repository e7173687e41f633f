#include "io/scene/scene_clusters.h"

#include <map>

#include "io/scene/scene_quadrics.h"

namespace eyepoint {
namespace {

constexpr std::size_t deepest_clusters = 8;

void read_region(const Section& section, Cluster& cluster) {
    cluster.centre = place_in(section, 0.0);
    cluster.round = section.has("radius_m");
    if (cluster.round == section.has("size_m"))
        section.fail("size_m", "or radius_m must be given, and not both");
    cluster.half_size_m = cluster.round
                              ? dvec2{section.number("radius_m", any_size_m)}
                              : 0.5 * section.pair("size_m", {any_size_m.least, 2.0 * any_size_m.most});
    cluster.inner_radius_m =
        section.number("inner_radius_m", {0.0, std::max(cluster.half_size_m.x, cluster.half_size_m.y)}, 0.0);
    cluster.spacing_m = section.number("spacing_m", any_size_m);
    cluster.fill = section.number("fill", unit_range, 1.0);
    if (section.has("altitude_m")) cluster.altitude_m = section.number("altitude_m", any_height_m);
    if (section.has("highest_m")) cluster.highest_m = section.number("highest_m", any_height_m);
    if (section.has("steepest_deg"))
        cluster.steepest = std::tan(glm::radians(section.number("steepest_deg", {0.0, 89.0})));
}

void read_changes(const Section& section, Cluster& cluster) {
    constexpr Range short_of_whole{0.0, 0.9};
    cluster.jitter = section.number("jitter", unit_range, cluster.jitter);
    cluster.vary_size = section.number("vary_size", short_of_whole, cluster.vary_size);
    cluster.vary_shape =
        section.number("vary_shape", short_of_whole, cluster.is_ground() ? 0.0 : cluster.vary_shape);
    cluster.vary_colour = section.number("vary_color", short_of_whole, cluster.vary_colour);
    cluster.vary_height_m = section.number("vary_height_m", {0.0, any_size_m.most}, 0.0);
    if (section.has("share_planes")) cluster.share_planes = section.flag("share_planes", true);
}

class ClusterReader {
public:
    ClusterReader(const Section& root, const GroupPlans& groups, const WorldPlan& plan)
        : groups_{groups}, plan_{plan} {
        for (const Section& table : root.sections(
                 "cluster",
                 {"name",      "east_m",       "north_m",     "size_m",     "radius_m",      "inner_radius_m",
                  "spacing_m", "fill",         "seed",        "quadric",    "group",         "cluster",
                  "jitter",    "vary_size",    "vary_shape",  "vary_color", "vary_height_m", "altitude_m",
                  "highest_m", "steepest_deg", "share_planes"})) {
            if (table.has("name") && !index_of_.emplace(lowercase(name_in(table)), entries_.size()).second)
                table.fail("name", fmt::format("repeats {}, which another cluster has",
                                               in_quotes(table.text("name"))));
            entries_.push_back({table.named()});
        }
        for (Entry& entry : entries_) settle(entry, 1);
    }

    [[nodiscard]] std::vector<Cluster> outermost() const {
        std::vector<Cluster> clusters;
        dvec3 totals{0.0};
        for (const Entry& entry : entries_) {
            if (entry.is_template) continue;
            const bool ground = entry.cluster->is_ground();
            const int kind = ground ? 0 : entry.cluster->innermost().group ? 1 : 2;
            const double most =
                dvec3{most_hills, most_placed_parts - groups_.placed_parts, most_clustered}[kind];
            totals += entry.count * glm::dmat3{1.0}[kind];
            if (totals[kind] > most)
                entry.section.fail("spacing_m",
                                   fmt::format("would bring the clusters to {:.3g} {}; the most is {:.0f}",
                                               totals[kind], ground ? "hills" : "objects", most));
            clusters.push_back(*entry.cluster);
        }
        return clusters;
    }

private:
    struct Entry {
        Section section;
        std::shared_ptr<const Cluster> cluster;
        double count = 0.0;  // of objects, if every plot were filled
        std::size_t depth = 1;
        bool is_template = false;
    };

    // Returns the count of objects in one copy.
    double read_template(Entry& entry, Cluster& cluster, std::size_t depth) {
        const Section& section = entry.section;
        if ((section.has("quadric") ? 1 : 0) + (section.has("group") ? 1 : 0) +
                (section.has("cluster") ? 1 : 0) !=
            1)
            section.fail("quadric", "or group or cluster must be given as its template, and only one");
        if (section.has("group")) {
            cluster.group = groups_.find(section, "group");
            return groups_.groups[*cluster.group].parts;
        }
        if (section.has("quadric")) {
            cluster.quadrics = read_quadrics(section, plan_.patterns, true);
            if (cluster.quadrics.empty()) section.fail("quadric", "is empty");
            if (std::ranges::count(cluster.quadrics, !cluster.is_ground(), &Quadric::ground) > 0)
                section.fail("quadric", "must be all ground, or none");
            return static_cast<double>(cluster.quadrics.size());
        }
        const auto found = index_of_.find(lowercase(trimmed(section.text("cluster"))));
        if (found == index_of_.end())
            section.fail("cluster", fmt::format("names {}, but there is no such cluster",
                                                in_quotes(section.text("cluster"))));
        Entry& inner = entries_[found->second];
        if (depth < deepest_clusters) settle(inner, depth + 1);
        entry.depth = inner.depth + 1;
        if (!inner.cluster || entry.depth > deepest_clusters)
            section.fail("cluster",
                         fmt::format("makes a cycle, or nests clusters over {} deep", deepest_clusters));
        inner.is_template = true;
        cluster.inner = inner.cluster;
        return inner.count;
    }

    void settle(Entry& entry, std::size_t depth) {
        if (entry.cluster) return;
        Cluster cluster;
        read_region(entry.section, cluster);
        entry.count = read_template(entry, cluster, depth) * cluster.plots().x * cluster.plots().y;
        read_changes(entry.section, cluster);
        cluster.seed = plan_.seed.with("cluster")
                           .with(entry.section.whole_number("seed", 0))
                           .with(floor_to_int(cluster.centre))
                           .with(floor_to_int(cluster.spacing_m));
        entry.cluster = std::make_shared<const Cluster>(std::move(cluster));
    }

    const GroupPlans& groups_;
    const WorldPlan& plan_;
    std::vector<Entry> entries_;
    std::map<std::string, std::size_t> index_of_;
};

}  // namespace

std::vector<Cluster> read_clusters(const Section& root, const GroupPlans& groups, const WorldPlan& plan) {
    return ClusterReader{root, groups, plan}.outermost();
}

}  // namespace eyepoint

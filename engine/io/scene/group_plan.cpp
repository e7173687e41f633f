#include "io/scene/group_plan.h"

#include <fmt/format.h>

#include "core/embedded.h"
#include "core/text.h"
#include "io/scene/scene_shapes.h"

namespace eyepoint {
namespace {

constexpr double widest_scaling = 1e6;
constexpr std::size_t most_names_suggested = 200;

// Of a group with all its instances multiplied out.
struct Tally {
    double parts = 1.0;
    std::size_t depth = 1;
    dvec2 scales{1.0};  // the least and the greatest
};

Section culture() {
    constexpr const char* path = "assets/culture.toml";
    static const toml::table table = parse_toml(embedded_text(path).value_or(""), path);
    return versioned_root(table, path, "the culture", {"format", "group"});
}

class Planner {
public:
    Planner(const Section& root, Body body) {
        const Section::Keys keys{"name",  "simpler", "simpler_below_px", "protected", "drape",
                                 "tree",  "solid",   "quadric",          "smoke",     "face",
                                 "model", "instance"};
        for (const Section& section : root.sections("group", keys))
            if (!enrol(section))
                section.fail("name",
                             fmt::format("repeats {}, which another group has", in_quotes(name_in(section))));
        plans.listed = plans.groups.size();
        if (body == Body::moon)
            for (const Section& section : culture().sections("group", keys)) enrol(section);
        for (GroupPlan& group : plans.groups) {
            group.instances = read_instances(group.section);
            if (group.section.has("simpler")) group.simpler = plans.find(group.section, "simpler");
        }
        plans.instances = read_instances(root);

        tallies_.resize(plans.groups.size());
        for (std::size_t group = 0; group < plans.groups.size(); ++group) settle(group);
        Tally scene{.parts = 0.0, .depth = 0};
        for (const InstancePlan& instance : plans.instances) add(scene, instance, "the scene");
        plans.placed_parts = scene.parts;
    }

    GroupPlans plans;

private:
    // False if its name is taken.
    bool enrol(const Section& section) {
        const bool is_new = plans.index_of.emplace(lowercase(name_in(section)), plans.groups.size()).second;
        if (is_new) plans.groups.push_back({section, name_in(section)});
        return is_new;
    }

    std::vector<InstancePlan> read_instances(const Section& parent) {
        std::vector<InstancePlan> instances;
        for (const Section& section : parent.sections(
                 "instance", {"group", "name", "east_m", "north_m", "up_m", "heading_deg", "pitch_deg",
                              "roll_deg", "scale", "count", "spacing_m", "jitter", "axis", "spin_deg_s",
                              "swing_deg", "period_s", "speed_m_s", "turn_deg_s", "protected"})) {
            const std::size_t group = plans.find(section, "group");
            const dvec2 count = section.pair("count", {1.0, 1e18}, dvec2{1.0});
            if (count != glm::floor(count)) section.fail("count", "must hold whole numbers");
            if ((copies_ += count.x * count.y) > most_placed_parts)
                section.fail(
                    "count",
                    fmt::format("makes too many copies of {}; a scene may hold {} objects and groups",
                                in_quotes(plans.groups[group].name), most_placed_parts));
            instances.push_back({section, group, count, section.number("scale", {0.001, 1000.0}, 1.0)});
        }
        return instances;
    }

    // The tally of a group that `key` of this section refers to.
    Tally follow(std::size_t group, const Section& section, std::string_view key) {
        const auto name_of = [&](std::size_t index) { return in_quotes(plans.groups[index].name); };
        if (const auto start = std::ranges::find(path_, group); start != path_.end()) {
            std::string cycle;
            for (auto step = start; step != path_.end(); ++step) cycle += name_of(*step) + " uses ";
            section.fail(key, fmt::format("makes a cycle: {}{}", cycle, name_of(group)));
        }
        if (path_.size() >= deepest_nesting || path_.size() + settle(group).depth > deepest_nesting)
            section.fail(key, fmt::format("nests groups over {} deep, from {} through {}", deepest_nesting,
                                          name_of(path_.front()), name_of(group)));
        return settle(group);
    }

    void add(Tally& whole, const InstancePlan& instance, const std::string& owner) {
        const Tally each = follow(instance.group, instance.section, "group");
        const std::string used = in_quotes(plans.groups[instance.group].name);
        whole.parts += each.parts * instance.copies.x * instance.copies.y;
        if (whole.parts > most_placed_parts)
            instance.section.fail(
                "group", fmt::format("multiplies {} until {} holds {:.0f} objects and groups; the most is {}",
                                     used, owner, whole.parts, most_placed_parts));
        whole.depth = std::max(whole.depth, each.depth + 1);
        whole.scales = {std::min(whole.scales[0], each.scales[0] * instance.scale),
                        std::max(whole.scales[1], each.scales[1] * instance.scale)};
        if (std::max(1.0 / whole.scales[0], whole.scales[1]) > widest_scaling)
            instance.section.fail("scale", fmt::format("scales part of {} by over a million times", used));
    }

    Tally settle(std::size_t index) {
        if (const std::optional<Tally>& known = tallies_[index]) return *known;
        const GroupPlan& group = plans.groups[index];
        path_.push_back(index);
        Tally tally;
        for (const std::string_view table : shape_tables)
            tally.parts +=
                static_cast<double>(group.section.count(table)) * (table == "smoke" ? Plume::puffs : 1);
        if (group.simpler) {
            const Tally simpler = follow(*group.simpler, group.section, "simpler");
            tally = {tally.parts + simpler.parts, simpler.depth + 1, simpler.scales};
        }
        for (const InstancePlan& instance : group.instances) add(tally, instance, in_quotes(group.name));
        path_.pop_back();
        plans.order.push_back(index);
        plans.groups[index].parts = tally.parts;
        return tallies_[index].emplace(tally);
    }

    std::vector<std::optional<Tally>> tallies_;
    std::vector<std::size_t> path_;  // the groups being settled, outermost first
    double copies_ = 0.0;
};

}  // namespace

std::size_t GroupPlans::find(const Section& section, std::string_view key) const {
    const std::string name = section.text(key);
    if (const auto found = index_of.find(lowercase(trimmed(name))); found != index_of.end())
        return found->second;
    std::vector<std::string_view> known;
    for (auto entry = index_of.begin(); entry != index_of.end() && known.size() < most_names_suggested;
         ++entry)
        known.emplace_back(entry->first);
    section.fail(key, fmt::format("names {}, but there is no such group{}", in_quotes(name),
                                  known.empty() ? "" : "; " + suggestion(name, known)));
}

GroupPlans plan_groups(const Section& root, Body body) { return Planner{root, body}.plans; }

}  // namespace eyepoint

// Walks one database with our object processors and with OpenSceneGraph's CullVisitor: a quadtree of
// 1,048,576 transformed leaves, about 150,000 of them in view.
#include <fmt/format.h>
#include <malloc.h>

#include <osg/Geode>
#include <osg/Geometry>
#include <osg/MatrixTransform>
#include <osgUtil/CullVisitor>

#include "core/statistics.h"
#include "core/stopwatch.h"
#include "scene/cull/object_processors.h"
#include "scene/objects/primitives.h"

namespace eyepoint {
namespace {

constexpr int levels = 10;
constexpr double spacing_m = 8.0;
constexpr int rounds = 41;

// From the middle of the field, 60 m up. The leaves are large enough that none is too small to draw.
const View view{{{0.0, 0.0, 60.0}, to_rotation({20.0, -10.0, 0.0})}, 53.0, {1280, 720}};
const Mesh leaf_mesh = primitive_mesh(Primitive::box, vec3{6.0f}, 1.0f, {});

// Each leaf is moved and turned within its branch, and each branch is moved within the one above.
Pose pose_of(int quarter, int level, Random& random) {
    const dvec2 offset_m = (dvec2{quarter % 2, quarter / 2} - 0.5) * std::ldexp(spacing_m, level - 1);
    return {{offset_m, 0.0}, to_rotation({level == 1 ? random.between(0.0, 360.0) : 0.0})};
}

SharedNode our_tree(int level, const SharedNode& leaf, Random& random) {
    if (level == 0) return leaf;
    Parts parts;
    parts.pointers.reserve(4);
    for (int quarter = 0; quarter < 4; ++quarter) {
        const Pose pose = pose_of(quarter, level, random);
        parts.pointers.push_back({our_tree(level - 1, leaf, random), pose});
    }
    return shared(bounded(std::move(parts)));
}

void grow_their_tree(osg::Group& group, int level, osg::Node* leaf, Random& random) {
    if (level == 0) return static_cast<void>(group.addChild(leaf));
    for (int quarter = 0; quarter < 4; ++quarter) {
        const auto [at, turn] = pose_of(quarter, level, random);
        const osg::ref_ptr child =
            new osg::MatrixTransform{osg::Matrix::rotate(osg::Quat{turn.x, turn.y, turn.z, turn.w}) *
                                     osg::Matrix::translate(at.x, at.y, at.z)};
        grow_their_tree(*child, level - 1, leaf, random);
        group.addChild(child);
    }
}

class TheirWalk {
public:
    TheirWalk() {
        const osg::ref_ptr corners = new osg::Vec3Array;
        for (const std::uint32_t index : leaf_mesh.indices) {
            const vec3 corner_m = leaf_mesh.vertices[index].position_m;
            corners->push_back({corner_m.x, corner_m.y, corner_m.z});
        }
        const osg::ref_ptr leaf = new osg::Geometry;
        leaf->setVertexArray(corners);
        leaf->addPrimitiveSet(new osg::DrawArrays{GL_TRIANGLES, 0, static_cast<GLsizei>(corners->size())});
        Random random{Seed{}};
        grow_their_tree(*root_, levels, leaf, random);
        root_->getBound();
        visitor_->setCullingMode(osg::CullSettings::VIEW_FRUSTUM_SIDES_CULLING);
        visitor_->setComputeNearFarMode(osg::CullSettings::DO_NOT_COMPUTE_NEAR_FAR);
    }

    // The leaves that reach its list, which is left unsorted.
    std::size_t run() {
        const auto vector = [](const dvec3& v) { return osg::Vec3d{v.x, v.y, v.z}; };
        const auto [low, high] = view.field();
        visitor_->reset();
        states_->clean();
        stage_->reset();
        visitor_->setStateGraph(states_);
        visitor_->setRenderStage(stage_);
        visitor_->pushViewport(viewport_);
        visitor_->pushProjectionMatrix(
            new osg::RefMatrix{osg::Matrix::frustum(low.x, high.x, low.y, high.y, 1.0, 1e5)});
        visitor_->pushModelViewMatrix(new osg::RefMatrix{osg::Matrix::lookAt(
                                          vector(view.eye.position_m), vector(view.eye.apply(forward_axis)),
                                          vector(view.eye.rotation * up_axis))},
                                      osg::Transform::ABSOLUTE_RF);
        root_->accept(*visitor_);
        visitor_->popModelViewMatrix();
        visitor_->popProjectionMatrix();
        visitor_->popViewport();
        return states_->_leaves.size();
    }

private:
    osg::ref_ptr<osg::Group> root_ = new osg::Group;
    osg::ref_ptr<osgUtil::CullVisitor> visitor_ = new osgUtil::CullVisitor;
    osg::ref_ptr<osgUtil::StateGraph> states_ = new osgUtil::StateGraph;
    osg::ref_ptr<osgUtil::RenderStage> stage_ = new osgUtil::RenderStage;
    osg::ref_ptr<osg::Viewport> viewport_ = new osg::Viewport{0.0, 0.0, 1280.0, 720.0};
};

double heap_mb() {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

template <class Work>
void time_into(std::vector<double>& times_ms, const Work& work) {
    static_cast<void>(work());  // each is timed as in a run of frames, with what it uses in the cache
    const Stopwatch stopwatch;
    static_cast<void>(work());
    times_ms.push_back(stopwatch.elapsed_ms());
}

void compare() {
    const double start_mb = heap_mb();
    Random random{Seed{}};
    const SharedNode leaf = shared(bounded({.solids = {{std::make_shared<const Model>(Model{leaf_mesh})}}}));
    const std::array roots{Root{our_tree(levels, leaf, random)}};
    ObjectProcessors two{2};
    const Traversal traversal{.view = view};
    std::optional<Walk> first = two.walk(roots, traversal);
    const std::size_t our_count = first->objects.size();
    const double our_mb = heap_mb() - start_mb;
    first.reset();

    const double between_mb = heap_mb();
    TheirWalk theirs;
    const std::size_t their_count = theirs.run();
    const double their_mb = heap_mb() - between_mb;

    ObjectProcessors one{1};
    std::array<std::vector<double>, 3> times_ms;
    for (int round = 0; round < rounds; ++round) {
        time_into(times_ms[0], [&] { return theirs.run(); });
        time_into(times_ms[1], [&] { return one.walk(roots, traversal); });
        time_into(times_ms[2], [&] { return two.walk(roots, traversal); });
    }
    const dvec3 ms{median(times_ms[0]), median(times_ms[1]), median(times_ms[2])};
    fmt::print("{} leaves; medians of {} walks. Ours includes the sort by distance.\n",
               roots[0].node->summary.objects, rounds);
    fmt::print("  OpenSceneGraph  {} listed, {:.1f} ms, {:.0f} MB\n", their_count, ms[0], their_mb);
    fmt::print("  Eyepoint        {} listed, {:.1f} ms on one thread and {:.1f} ms on two, {:.0f} MB\n",
               our_count, ms[1], ms[2], our_mb);
    fmt::print(
        "On two threads: {:.1f} times as fast, in {:.3f} of the memory, and {:.2f} times as fast as on "
        "one.\n",
        ms[0] / ms[2], our_mb / their_mb, ms[1] / ms[2]);
    std::fflush(stdout);
    std::_Exit(0);  // OpenSceneGraph takes minutes to part a leaf from a million parents
}

}  // namespace
}  // namespace eyepoint

int main() { eyepoint::compare(); }

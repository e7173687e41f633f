// Keeps the paint of tiles, and paints them again where live objects have come, gone or moved.
#pragma once

#include "scene/ground/ground_painter.h"

namespace eyepoint {

// The world and the tiles must outlive it. Any thread may use it. `still` is never null.
class TilePaint {
public:
    using Texels = std::shared_ptr<const Image<Rgba8>>;

    // It shares the materials of `earlier`, which may be null, and need not outlive it.
    TilePaint(const World& world, const TilePyramid& tiles, const PaintOptions& options, std::size_t kept,
              const TilePaint* earlier = nullptr)
        : world_{world},
          tiles_{tiles},
          options_{options},
          coats_{kept},
          latest_{earlier != nullptr ? earlier->latest_ : std::make_shared<PageCache<TileImages>>(kept)} {}

    [[nodiscard]] TileImages images(const PageKey& key, const SharedNode& still) const;
    // The same, if they are already made; and else null.
    [[nodiscard]] TileImages ready(const PageKey& key, const SharedNode& still) const;
    [[nodiscard]] Texels exact(const PageKey& key, const SharedNode& still) const {
        return images(key, still).paint;
    }

    struct Quick {
        Texels texels;
        bool exact;
        Texels cover;
    };
    // What there is now: it may have old shadows, or be part of the parent's paint, magnified.
    [[nodiscard]] Quick quick(const PageKey& key, const SharedNode& still) const;
    void sweep(const auto& unwanted) const {
        coats_.sweep(unwanted);
        latest_->sweep(unwanted);
    }

private:
    struct Coat {
        TileImages images;
        std::weak_ptr<const Node> still;         // that it is known to be right for
        std::optional<std::uint64_t> signature;  // of those objects' shadows; none for magnified paint
    };

    const World& world_;
    const TilePyramid& tiles_;
    PaintOptions options_;
    mutable PageCache<Coat> coats_;
    std::shared_ptr<PageCache<TileImages>> latest_;  // under whichever sun
};

}  // namespace eyepoint

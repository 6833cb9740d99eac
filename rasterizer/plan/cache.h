#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

namespace scanlight {

// What was derived from shared meshes or images, kept for as long as they live.
template <class Source, class Recipe, class Product>
class Cache {
 public:
  // Where one source may have thousands of recipes, a `digest` of the recipe saves looking at them all.
  template <class Make>
  const std::shared_ptr<const Product>& get(const std::shared_ptr<const Source>& source, const Recipe& recipe,
                                            Make make, std::size_t digest = 0) {
    Shelf& shelf = shelves_[source.get()];
    if (shelf.source.expired()) shelf = {source, {}};  // a new source, perhaps at an old one's address
    const auto [first, end] = shelf.items.equal_range(digest);
    auto item = std::find_if(first, end, [&](const auto& one) { return one.second.recipe == recipe; });
    if (item == end)
      item = shelf.items.emplace(digest, Item{recipe, std::make_shared<const Product>(make()), 0});
    item->second.last_frame = frame_;
    return item->second.product;
  }

  // Call between frames. A slider makes a new recipe for each frame, so few idle ones are kept.
  void next_frame() {
    std::erase_if(shelves_, [](const auto& shelf) { return shelf.second.source.expired(); });
    for (auto& [source, shelf] : shelves_) {
      if (shelf.items.size() <= most_idle) continue;
      std::erase_if(shelf.items,
                    [&](const auto& item) { return item.second.last_frame + most_idle <= frame_; });
    }
    ++frame_;
  }

 private:
  static constexpr std::size_t most_idle = 4;

  struct Item {
    Recipe recipe;
    std::shared_ptr<const Product> product;
    std::uint64_t last_frame;
  };
  struct Shelf {
    std::weak_ptr<const Source> source;
    std::multimap<std::size_t, Item> items;
  };

  std::map<const Source*, Shelf> shelves_;
  std::uint64_t frame_ = 0;
};

}  // namespace scanlight

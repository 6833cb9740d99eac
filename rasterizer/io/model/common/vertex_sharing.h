#pragma once

#include <cstdint>
#include <vector>

namespace scanlight {

// For formats in which the corners at one point may differ in their normals or colours. Each different
// `Attributes` at a point becomes a vertex.
template <class Attributes>
class VertexSharing {
 public:
  explicit VertexSharing(std::size_t point_count) : latest_(point_count, none) {}

  // A new vertex gets the next number. Looking back only a few steps keeps a point with 100,000 faces quick.
  std::uint32_t vertex_for(std::uint32_t point, const Attributes& attributes) {
    std::uint32_t vertex = latest_[point];
    for (int tries = 0; tries < 8 && vertex != none; ++tries, vertex = entries_[vertex].earlier) {
      if (entries_[vertex].attributes == attributes) return vertex;
    }
    entries_.push_back({attributes, point, latest_[point]});
    return latest_[point] = static_cast<std::uint32_t>(entries_.size() - 1);
  }

  std::uint32_t point_of(std::size_t vertex) const { return entries_[vertex].point; }

  template <class Visit>
  void for_each_vertex_at(std::size_t point, Visit visit) const {
    for (std::uint32_t vertex = latest_[point]; vertex != none; vertex = entries_[vertex].earlier)
      visit(vertex);
  }

 private:
  static constexpr std::uint32_t none = ~0U;

  struct Entry {
    Attributes attributes;
    std::uint32_t point;
    std::uint32_t earlier;  // the vertex made before this one at the same point
  };

  std::vector<std::uint32_t> latest_;  // one a point
  std::vector<Entry> entries_;         // one a vertex
};

}  // namespace scanlight

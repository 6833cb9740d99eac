// One of the XML files in a 3MF package, as it is written. See the "3MF Core Specification", and its
// extensions for materials and for production.
#pragma once

#include <array>
#include <map>

#include "rasterizer/scene/material.h"

namespace scanlight::threemf {

constexpr std::uint32_t absent = ~0U;

struct Texture {
  std::string path;
  Wrap wrap_u;
  Wrap wrap_v;
  bool is_blocky;
};

// A list that triangles choose their look from.
struct PropertyGroup {
  enum class Kind { materials, colors, uvs, layers };

  struct Entry {
    std::string name{};
    vec4 value{1};                         // a colour, or u and v
    std::vector<std::uint32_t> indices{};  // one into each of `sources`; those that are missing are 0
  };

  Kind kind = Kind::materials;
  std::vector<std::uint32_t> sources{};  // the texture of uvs, or the groups of layers, from the bottom up
  std::vector<Entry> entries{};
  std::vector<bool>
      multiplies{};  // for each layer but the first; those that are missing are mixed by their alpha
};

struct Choice {
  std::uint32_t group = absent;
  std::array<std::uint32_t, 3> entries{};  // one a corner
};

struct Facet {
  std::array<std::uint32_t, 3> corners;
  Choice choice;
};

struct Placement {
  std::string part;  // empty for this one
  std::uint32_t object;
  dmat4 transform;
};

struct Body {
  std::string name{};
  bool is_printed = true;  // slicers keep their modifiers and blockers as objects of the type "other"
  Choice choice{};
  std::vector<dvec3> points{};
  std::vector<Facet> facets{};
  std::vector<Placement> components{};
};

struct ModelPart {
  std::string name{};  // for messages
  std::map<std::uint32_t, Texture> textures{};
  std::map<std::uint32_t, PropertyGroup> groups{};
  std::map<std::uint32_t, Body> objects{};
  std::vector<Placement> build{};
  bool has_beams = false;
  std::vector<std::string> unknown_extensions{};  // those that it says are required, by namespace
};

// Every facet's corners exist. Throws an Error that begins with `name`.
ModelPart read_model_part(std::string_view xml, const std::string& name);

// PrusaSlicer keeps its modifiers and blockers among an object's triangles, and tells which in a file of its
// own.
void drop_unprinted_volumes(std::string_view config, const std::string& name, ModelPart& part);

}  // namespace scanlight::threemf

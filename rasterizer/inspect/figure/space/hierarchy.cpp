#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/figure/dragging.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/space/onlooker.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

constexpr std::size_t most_tree_rows = 9;
constexpr std::size_t most_factors = 6;

// From the root down to the node.
std::vector<std::size_t> chain_to(const std::vector<ObjectNode>& nodes, std::size_t last) {
  std::vector<std::size_t> chain;
  for (auto node = static_cast<int>(last); node >= 0; node = nodes[node].parent) chain.push_back(node);
  std::ranges::reverse(chain);
  return chain;
}

std::size_t deepest_node(const std::vector<ObjectNode>& nodes) {
  std::size_t deepest = 0, most = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i)
    if (const std::size_t depth = chain_to(nodes, i).size(); depth > most) most = depth, deepest = i;
  return deepest;
}

// The chain's nodes, each followed by its other children while there is room.
TextSection tree_note(const std::vector<ObjectNode>& nodes, const std::vector<std::size_t>& chain) {
  TextSection tree{.columns = {"translate", "rotate"}};
  const auto triple = [](dvec3 v) {
    return v == dvec3(0) ? "" : fmt::format("{}, {}, {}", brief_text(v.x), brief_text(v.y), brief_text(v.z));
  };
  const auto add = [&](std::size_t node, std::size_t depth) {
    tree.rows.push_back(
        {(depth == 0 ? "" : std::string(2 * depth - 2, ' ') + "└ ") + name_of_node(nodes[node], node),
         {triple(nodes[node].translate), triple(nodes[node].rotate)}});
  };
  const std::size_t shown = std::min(chain.size(), most_tree_rows);
  std::size_t spare = most_tree_rows - shown;
  for (std::size_t depth = 0; depth < shown; ++depth) {
    add(chain[depth], depth);
    for (std::size_t i = 0; i < nodes.size() && spare > 0; ++i)
      if (nodes[i].parent == static_cast<int>(chain[depth]) && std::ranges::count(chain, i) == 0)
        add(i, depth + 1), --spare;
  }
  return tree;
}

std::string product_text(const std::vector<ObjectNode>& nodes, const std::vector<std::size_t>& chain) {
  std::string product;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    if (i + 1 < most_factors || i + 1 == chain.size())
      product += (i == 0 ? "" : " · ") + name_of_node(nodes[chain[i]], chain[i]);
    if (i + 1 == most_factors && i + 1 < chain.size()) product += " · …";
  }
  return product;
}

void add_joints(Diagram& diagram, const std::vector<ObjectNode>& nodes, const std::vector<std::size_t>& chain,
                float size) {
  for (std::size_t i = 0; i < chain.size(); ++i) {
    const ObjectNode& node = nodes[chain[i]];
    const vec3 origin = node.to_world[3];
    const bool is_last = i + 1 == chain.size();
    if (i > 0) diagram.add_rod(nodes[chain[i - 1]].to_world[3], origin, diagram.theme.ink, 0.7F);
    diagram.add_axes(origin, axes_of(node.to_world, 0.22F * size), is_last);
    diagram.balls.push_back({origin, diagram.theme.ink, 2.4F});
    if (is_last || i < most_tree_rows)
      diagram.labels.push_back({name_of_node(node, chain[i]), origin, diagram.theme.ink, {-1, 0.6F}});
  }
}

}  // namespace

void figures::hierarchy(Board& board) {
  const std::vector<ObjectNode>& nodes = board.built.nodes;
  if (std::ranges::all_of(nodes, [](const ObjectNode& node) { return node.parent < 0; }))
    throw NothingToShow{
        "No object of this scene has a parent. Give one parent = \"NAME\", or open the scene arm."};
  const std::size_t chosen = asked_node(board).value_or(deepest_node(nodes));
  const std::vector<std::size_t> chain = chain_to(nodes, chosen);
  const std::string name = name_of_node(nodes[chosen], chosen);
  board.report("chain", std::vector<double>(chain.begin(), chain.end()));
  board.report("to_parent", nodes[chosen].to_parent);
  board.report("to_world", nodes[chosen].to_world);

  // The root's whole family is shown, and nothing else.
  const DrawnScene drawn(board.renderer, board.built.scene);
  const Scene plain = up_to(StepKind::specular, drawn.scene);
  const vec3 back = glm::normalize(plain.camera.position - plain.camera.target);
  Diagram diagram{.theme = board.theme,
                  .seen_from = std::abs(back.y) < 0.99F ? back : glm::normalize(vec3(0, 3 * back.y, 1)),
                  .hides_rods = false};
  std::vector<std::string> family;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (chain_to(nodes, i).front() != chain.front()) continue;
    family.push_back(name_of_node(nodes[i], i));
    diagram.framed.emplace_back(nodes[i].to_world[3]);
    for (std::size_t k = nodes[i].first_object;
         k < std::min(nodes[i].first_object + nodes[i].object_count, plain.objects.size()); ++k) {
      const Object& object = diagram.scene.objects.emplace_back(plain.objects[k]);
      for (int corner = 0; corner < 8; ++corner)
        diagram.framed.emplace_back(object.local_to_world * vec4(object.mesh->bounds.corner(corner), 1));
    }
  }
  change_materials(diagram.scene,
                   [](Material& material) { material.opacity = 0.55F, material.single_sided = true; });
  const Bounds all = diagram.framed_bounds();
  add_joints(diagram, nodes, chain, all.radius() > 0 ? all.radius() : 1);

  const Box stage = board.lay_out(
      fmt::format(
          "To the world: {}. The matrix on the right acts first, so each part carries all that hang from it.",
          product_text(nodes, chain)),
      {tree_note(nodes, chain), matrix_note(name + " to its parent", nodes[chosen].to_parent),
       matrix_note(name + " to the world", nodes[chosen].to_world)},
      1.1F);
  if (board.request.overlay) return lay_diagram_over(board, diagram, drawn);
  board.figure.handles = handles_in(board.built, show_diagram(board, diagram, stage), stage);
  std::erase_if(board.figure.handles, [&](const Handle& handle) {
    return handle.kind != Handle::Kind::object || std::ranges::count(family, handle.label) == 0;
  });
}

}  // namespace scanlight

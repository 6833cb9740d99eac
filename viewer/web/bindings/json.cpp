#include "viewer/web/bindings/json.h"

#include <fmt/core.h>

#include <bit>

#include "rasterizer/io/lesson/markup.h"

namespace scanlight::viewer::web {

Json json_of(vec2 point) { return Json::array({point.x, point.y}); }
Json json_of(vec3 point) { return Json::array({point.x, point.y, point.z}); }
Json json_of(const Box& box) { return Json::array({box.origin.x, box.origin.y, box.size.x, box.size.y}); }

Json json_of(Rgba8 color) {
  return fmt::format("#{:02x}{:02x}{:02x}{:02x}", color.r, color.g, color.b, color.a);
}

Json json_of(std::span<const TextSection> sections) {
  Json list = Json::array();
  for (const TextSection& section : sections) {
    Json rows = Json::array();
    for (const TextRow& row : section.rows) {
      rows.push_back({{"label", row.label}, {"cells", row.cells}});
      if (row.swatch) rows.back()["swatch"] = json_of(*row.swatch);
    }
    list.push_back({{"title", section.title},
                    {"note", section.note},
                    {"columns", section.columns},
                    {"rows", std::move(rows)},
                    {"isMatrix", section.is_matrix}});
  }
  return list;
}

Json json_of(const Image& image) {
  return {{"width", image.width},
          {"height", image.height},
          {"heap", std::bit_cast<std::uintptr_t>(image.pixels.data())}};
}

Json markup_json(std::string_view source) {
  constexpr std::array kinds{"paragraph", "item", "formula"};
  Json blocks = Json::array();
  for (const TextBlock& block : parse_markup(source)) {
    Json runs = Json::array();
    for (const TextRun& run : block.runs)
      runs.push_back({{"text", run.text}, {"bold", run.bold}, {"code", run.code}});
    blocks.push_back({{"kind", kinds[static_cast<std::size_t>(block.kind)]}, {"runs", std::move(runs)}});
  }
  return blocks;
}

vec2 vec2_in(const Json& pair) { return {pair.at(0).get<float>(), pair.at(1).get<float>()}; }
vec3 vec3_in(const Json& triple) { return {vec2_in(triple), triple.at(2).get<float>()}; }

std::string text_of(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace scanlight::viewer::web

#include "rasterizer/io/model/3mf/model_part.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "rasterizer/io/model/3mf/xml.h"
#include "rasterizer/io/text/input.h"

namespace scanlight::threemf {
namespace {

// "#RRGGBB" or "#RRGGBBAA".
vec4 color_of(std::string_view text) {
  std::uint32_t packed = 0;
  const char* end = text.data() + text.size();
  if ((text.size() != 7 && text.size() != 9) || std::from_chars(text.data() + 1, end, packed, 16).ptr != end)
    throw Error("expected a colour such as #FF8000 but found " + in_quotes(text));
  if (text.size() == 7) packed = packed << 8 | 255;
  return vec4(packed >> 24, packed >> 16 & 255, packed >> 8 & 255, packed & 255) / 255.0F;
}

std::vector<std::uint32_t> indices_in(std::string_view text) {
  std::vector<std::uint32_t> indices;
  for (Words words(text); words.more();) {
    const std::optional<std::int64_t> index = words.integer();
    if (!index) throw Error("expected indices but found " + in_quotes(text));
    indices.push_back(static_cast<std::uint32_t>(*index));
  }
  return indices;
}

Placement placement_of(const XmlElement& element) {
  Placement placement{std::string(element.text("path")), element.index("objectid").value_or(absent),
                      dmat4(1)};
  Words words(element.text("transform"));
  if (!words.more()) return placement;
  for (int i = 0; i < 12; ++i) {
    const std::optional<double> value = words.number();
    if (!value)
      throw Error("expected a transform of 12 numbers but found " + in_quotes(element.text("transform")));
    placement.transform[i / 3][i % 3] = *value;
  }
  return placement;
}

Wrap wrap_of(std::string_view style) {
  return style == "mirror" ? Wrap::mirror : style == "clamp" || style == "none" ? Wrap::clamp : Wrap::repeat;
}

class PartReader {
 public:
  explicit PartReader(ModelPart& part) : part_(part) {}

  void visit(const XmlElement& element) {
    const std::string_view name = element.name;
    const auto id = [&] { return element.index("id").value_or(absent); };
    if (name == "vertex") {
      if (body_ != nullptr)
        body_->points.emplace_back(element.number("x"), element.number("y"), element.number("z"));
    } else if (name == "triangle") {
      if (body_ != nullptr) add_facet(element);
    } else if (name == "object") {
      const std::uint32_t entry = element.index("pindex").value_or(0);
      body_ = &(part_.objects[id()] = {std::string(element.text("name")),
                                       element.text("type") != "other",
                                       {element.index("pid").value_or(absent), {entry, entry, entry}}});
    } else if (name == "component") {
      if (body_ != nullptr) body_->components.push_back(placement_of(element));
    } else if (name == "item") {
      part_.build.push_back(placement_of(element));
    } else if (name == "texture2d") {
      part_.textures[id()] = {std::string(element.text("path")), wrap_of(element.text("tilestyleu")),
                              wrap_of(element.text("tilestylev")), element.text("filter") == "nearest"};
    } else if (name == "model") {
      note_unknown_extensions(element);
    } else if (name == "slicestack") {
      body_ = nullptr;  // its vertices are no object's
    } else if (name == "beam") {
      part_.has_beams = true;
    } else if (const std::optional<PropertyGroup> group = group_begun_by(element)) {
      group_ = &(part_.groups[id()] = *group);
    } else if (group_ != nullptr) {
      add_entry(element);
    }
  }

 private:
  void note_unknown_extensions(const XmlElement& model) {
    constexpr std::string_view known[] = {"/material/", "/production/", "/beamlattice/", "/slice/",
                                          "/trianglesets/"};
    for (Words prefixes(model.text("requiredextensions")); prefixes.more();) {
      const std::string_view space = model.text("xmlns:" + std::string(prefixes.word()));
      if (std::ranges::none_of(known, [&](std::string_view part) { return space.find(part) != space.npos; }))
        part_.unknown_extensions.emplace_back(space);
    }
  }

  void add_facet(const XmlElement& element) {
    Facet facet{{}, body_->choice};
    constexpr std::string_view corner_names[] = {"v1", "v2", "v3"};
    for (int i = 0; i < 3; ++i) {
      facet.corners[i] = element.index(corner_names[i]).value_or(absent);
      if (facet.corners[i] < body_->points.size()) continue;
      throw Error(fmt::format("vertex {} does not exist: the index is out of range, as there are {}",
                              in_quotes(element.text(corner_names[i])), body_->points.size()));
    }
    if (const std::optional<std::uint32_t> first = element.index("p1")) {
      facet.choice = {element.index("pid").value_or(facet.choice.group),
                      {*first, element.index("p2").value_or(*first), element.index("p3").value_or(*first)}};
    }
    body_->facets.push_back(facet);
  }

  std::optional<PropertyGroup> group_begun_by(const XmlElement& element) {
    using Kind = PropertyGroup::Kind;
    if (element.name == "basematerials") return PropertyGroup{Kind::materials};
    if (element.name == "colorgroup") return PropertyGroup{Kind::colors};
    if (element.name == "texture2dgroup") return PropertyGroup{Kind::uvs, indices_in(element.text("texid"))};
    if (element.name == "multiproperties") {
      PropertyGroup layers{Kind::layers, indices_in(element.text("pids"))};
      for (Words methods(element.text("blendmethods")); methods.more();)
        layers.multiplies.push_back(methods.word() == "multiply");
      return layers;
    }
    if (element.name != "compositematerials") return std::nullopt;
    const auto bases = part_.groups.find(element.index("matid").value_or(absent));
    ingredients_.clear();
    for (const std::uint32_t index : indices_in(element.text("matindices"))) {
      if (bases == part_.groups.end() || index >= bases->second.entries.size())
        throw Error(fmt::format("material {} of a mixture does not exist", index));
      ingredients_.push_back(bases->second.entries[index].value);
    }
    return PropertyGroup{Kind::materials};
  }

  // Shares that are missing are 0, and if all are, they are equal.
  vec4 mixture_of(Words shares) const {
    vec4 weighted(0), plain(0);
    float total = 0;
    for (const vec4 color : ingredients_) {
      const auto share =
          static_cast<float>(std::fmin(std::fmax(shares.more() ? shares.number().value_or(0) : 0, 0), 1));
      weighted += share * color;
      plain += color / static_cast<float>(ingredients_.size());
      total += share;
    }
    return total > 0 ? weighted / total : plain;
  }

  void add_entry(const XmlElement& element) {
    std::vector<PropertyGroup::Entry>& entries = group_->entries;
    if (element.name == "base")
      entries.push_back({std::string(element.text("name")), color_of(element.text("displaycolor"))});
    if (element.name == "color") entries.push_back({.value = color_of(element.text("color"))});
    if (element.name == "tex2coord")
      entries.push_back({.value = vec4(element.number("u"), element.number("v"), 0, 0)});
    if (element.name == "multi") entries.push_back({.indices = indices_in(element.text("pindices"))});
    if (element.name == "composite")
      entries.push_back({"mixture", mixture_of(Words(element.text("values")))});
  }

  ModelPart& part_;
  Body* body_ = nullptr;
  PropertyGroup* group_ = nullptr;
  std::vector<vec4> ingredients_;  // the colours of the current group of mixtures
};

}  // namespace

ModelPart read_model_part(std::string_view xml, const std::string& name) {
  ModelPart part{name};
  PartReader reader(part);
  for_each_xml_element(xml, name, [&](const XmlElement& element) { reader.visit(element); });
  return part;
}

void drop_unprinted_volumes(std::string_view config, const std::string& name, ModelPart& part) {
  std::uint32_t object = absent, first = 0, last = 0;
  std::map<std::uint32_t, std::map<std::uint32_t, std::uint32_t>> unprinted;  // by object, from first to last
  for_each_xml_element(config, name, [&](const XmlElement& element) {
    if (element.name == "object") object = element.index("id").value_or(absent);
    if (element.name == "volume") first = element.index("firstid").value_or(absent);
    if (element.name == "volume") last = element.index("lastid").value_or(0);
    const std::string_view key = element.text("key"), value = element.text("value");
    if ((key == "volume_type" && value != "ModelPart") || (key == "modifier" && value == "1"))
      unprinted[object][first] = last;
  });
  for (const auto& [id, runs] : unprinted) {
    if (!part.objects.contains(id)) continue;
    std::vector<Facet>& facets = part.objects[id].facets;
    std::vector<Facet> kept;
    for (std::uint32_t i = 0; i < facets.size(); ++i) {
      const auto next = runs.upper_bound(i);
      if (next == runs.begin() || std::prev(next)->second < i) kept.push_back(facets[i]);
    }
    facets = std::move(kept);
  }
}

}  // namespace scanlight::threemf

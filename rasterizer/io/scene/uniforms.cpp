// Gives each uniform its value: the table's, or else a supplied one, or else its initialiser's.
#include <fmt/core.h>

#include <set>

#include "rasterizer/color/parse_color.h"
#include "rasterizer/color/srgb.h"
#include "rasterizer/glsl/supplied.h"
#include "rasterizer/io/scene/shaders.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

using Kind = glsl::Type::Kind;

// "lamps[2].color" is "lamps[].color", and 2.
std::pair<std::string, int> without_indices(std::string_view name) {
  std::string plain;
  int index = 0;
  bool is_inside = false;
  for (const char c : name) {
    if (c == ']') is_inside = false;
    if (is_inside) index = index % 100'000 * 10 + (c - '0');
    if (!is_inside) plain += c;
    if (c == '[') is_inside = true;
  }
  return {plain, index};
}

std::string_view member_name(const glsl::Variable& uniform) {
  const std::string_view name = uniform.name_in_block;
  return name.empty() ? uniform.name : name.substr(name.find('.') + 1);
}

// Absent if nothing is supplied by that name, or not for that type.
std::optional<glsl::UniformValue> supplied_value(std::string_view name, const glsl::Type& type) {
  if (type.kind == Kind::sampler_cube && name == "environment") return {{.cube = Environment{}}};
  for (const MapSlot& slot : map_slots()) {
    if (type.kind == Kind::sampler_2d && name == slot.name) return {{.materials_map = slot.map}};
  }
  const auto [plain, lamp] = without_indices(name);
  const glsl::Supplier* supplier = glsl::find_supplier(plain);
  if (!supplier || type.is_sampler() || supplier->is_matrix != (type.columns > 1) ||
      type.rows < supplier->fewest_rows || type.rows > supplier->most_rows)
    return std::nullopt;
  return {{.supplier = supplier, .lamp = lamp}};
}

// Brackets within brackets are opened too. None if an item is something else.
std::vector<double> all_numbers_in(std::string_view text) {
  if (same_word(text, "true") || same_word(text, "false")) return {same_word(text, "true") ? 1.0 : 0.0};
  const std::vector<std::string_view> items = list_items(text);
  if (items.size() == 1 && items[0] == text) return numbers_in(text);
  std::vector<double> numbers;
  for (const std::string_view item : items) {
    const std::vector<double> inner = all_numbers_in(item);
    if (inner.empty()) return {};
    numbers.insert(numbers.end(), inner.begin(), inner.end());
  }
  return numbers;
}

class UniformSetter {
 public:
  UniformSetter(const Loader& loader, const Section& material, glsl::Binding& binding)
      : loader_(loader), material_(material) {
    add(*binding.program->vertex, binding.vertex_uniforms);
    add(*binding.program->fragment, binding.fragment_uniforms);
  }

  void set_all() {
    for (const Entry& entry : material_.entries) {
      if (!entry.name.starts_with(uniforms_prefix)) continue;
      line_ = entry.line;
      set(entry.name, entry.text);
    }
    set_channel_resolutions();
    for (const Uniform& uniform : uniforms_) {
      const std::string& name = uniform.variable.name;
      if (!uniform.variable.is_used || !known_.insert(without_indices(name).first).second) continue;
      loader_.log.warnings.add(uniform.shader.message(
          0, std::string_view(name).substr(0, name.find_first_of(".[")),
          fmt::format(
              "the uniform '{}' is used but never set, so it is {}; set it under [material.{}.uniforms]",
              name, uniform.variable.type.is_sampler() ? "black" : "0", material_.name)));
    }
  }

 private:
  struct Uniform {
    const glsl::Shader& shader;
    const glsl::Variable& variable;
    glsl::UniformValue& value;
  };

  void add(const glsl::Shader& shader, std::vector<glsl::UniformValue>& values) {
    values.resize(shader.uniforms.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      const glsl::Variable& variable = shader.uniforms[i];
      for (const std::string_view name :
           std::set<std::string_view>{variable.name, variable.name_in_block, member_name(variable)}) {
        if (!name.empty()) by_entry_name_.emplace(uniform_entry_name(name), uniforms_.size());
      }
      uniforms_.push_back({shader, variable, values[i]});
      for (const glsl::Value initial : variable.values)
        values[i].words.push_back(shader.graph.instructions[initial].number);
      const auto supplied = supplied_value(member_name(variable), variable.type);
      if (supplied) values[i] = *supplied;
      if (supplied || !variable.values.empty()) known_.insert(without_indices(variable.name).first);
    }
  }

  void set(const std::string& name, std::string_view text) {
    const auto [first, end] = by_entry_name_.equal_range(name);
    for (auto found = first; found != end; ++found) {
      const Uniform& uniform = uniforms_[found->second];
      uniform.value = value_from(uniform.variable, text);
      known_.insert(without_indices(uniform.variable.name).first);
    }
    if (first != end) return;
    if (const auto element = by_entry_name_.find(name + ".0"); element != by_entry_name_.end())
      return set_array(name, uniforms_[element->second].variable.type, text);

    const std::string_view shown = std::string_view(name).substr(uniforms_prefix.size());
    std::vector<std::string_view> names;
    for (const auto& known : by_entry_name_)
      names.push_back(std::string_view(known.first).substr(uniforms_prefix.size()));
    loader_.warn(line_, fmt::format("the uniform '{}' is set, but no shader declares it{}", shown,
                                    did_you_mean(shown, names)));
  }

  // Shadertoy's sizes of its samplers.
  void set_channel_resolutions() {
    for (int i = 0; i < 4; ++i) {
      const auto channel = by_entry_name_.find(fmt::format("{}iChannel{}", uniforms_prefix, i)),
                 size = by_entry_name_.find(fmt::format("{}iChannelResolution.{}", uniforms_prefix, i));
      if (channel == by_entry_name_.end() || size == by_entry_name_.end()) continue;
      const Image* image = uniforms_[channel->second].value.map.image.get();
      const Uniform& uniform = uniforms_[size->second];
      if (image && uniform.value.supplier && uniform.variable.type.size() == 3)
        uniform.value = value_from(uniform.variable, fmt::format("[{}, {}, 1]", image->width, image->height));
    }
  }

  // An array of vectors may be one flat list of numbers.
  void set_array(const std::string& name, const glsl::Type& type, std::string_view text) {
    const std::vector<std::string_view> items = list_items(text);
    const std::size_t each = numbers_in(text).empty() ? 1 : type.size();
    for (std::size_t first = 0; first < items.size(); first += each) {
      std::string element(items[first]);
      for (std::size_t i = first + 1; i < std::min(first + each, items.size()); ++i)
        element.append(", ").append(items[i]);
      const std::string element_name = fmt::format("{}.{}", name, first / each);
      set(element_name, element);
      if (!by_entry_name_.contains(element_name)) break;
    }
  }

  glsl::UniformValue value_from(const glsl::Variable& uniform, std::string_view text) const {
    const glsl::Type& type = uniform.type;
    if (const auto supplied = supplied_value(text, type)) return *supplied;
    if (type.is_sampler()) return picture_from(type, text);

    std::vector<double> numbers = all_numbers_in(text);
    if (numbers.empty() && type.kind == Kind::real && type.columns == 1 && type.rows >= 3)
      numbers = color_from(type, text);
    if (numbers.size() == 1 && type.columns == 1) numbers.resize(type.rows, numbers.front());
    const auto fits = [&](double number) {
      if (type.kind == Kind::real) return std::abs(number) <= std::numeric_limits<float>::max();
      return type.number_for(type.word_for(number)) == number;
    };
    if (std::ssize(numbers) != type.size() || !std::ranges::all_of(numbers, fits)) refuse(uniform, text);
    glsl::UniformValue value;
    for (const double number : numbers) value.words.push_back(type.word_for(number));
    return value;
  }

  std::vector<double> color_from(const glsl::Type& type, std::string_view text) const {
    try {
      const vec3 given = parse_color(text);
      const vec3 color = works_in_linear_light(loader_.description) ? srgb_to_linear(given) : given;
      std::vector<double> numbers{color.r, color.g, color.b};
      numbers.resize(type.rows, 1);
      return numbers;
    } catch (const Error&) {
      return {};
    }
  }

  glsl::UniformValue picture_from(const glsl::Type& type, std::string_view text) const {
    if (type.kind == Kind::sampler_cube) {
      Description sky{.file = loader_.description.file, .root = loader_.description.root};
      sky.environment.entries = {{text.starts_with('[') ? "faces" : "image", std::string(text), line_}};
      const Environment cube = load_environment({sky, loader_.assets, loader_.log});
      return cube ? glsl::UniformValue{.cube = cube} : glsl::UniformValue{};
    }
    Section picture{SectionKind::material, "", line_, {{"diffuse_map", std::string(text), line_}}};
    if (const Entry* wrap = material_.find("wrap")) picture.entries.push_back(*wrap);
    const Map map = load_material(loader_, picture, nullptr).diffuse_map;
    if (map.solid)
      loader_.description.refuse(line_, fmt::format("a sampler needs a picture, and {} is solid", text));
    return {.map = map};
  }

  [[noreturn]] void refuse(const glsl::Variable& uniform, std::string_view text) const {
    const glsl::Type& type = uniform.type;
    std::vector<std::string_view> names;
    for (const glsl::Supplier& supplier : glsl::suppliers()) {
      const std::string_view name = supplier.names.substr(0, supplier.names.find(' '));
      if (supplied_value(name, type)) names.push_back(name);
    }
    const char* each = type.kind == Kind::real      ? "number"
                       : type.kind == Kind::boolean ? "boolean"
                                                    : "whole number";
    loader_.description.refuse(
        line_, fmt::format("the uniform '{}' is a {}, which takes {} {}{}, not '{}'{}", uniform.name,
                           type.name(), type.size(), each, type.size() > 1 ? "s" : "", text,
                           all_numbers_in(text).empty() ? did_you_mean(text, names) : ""));
  }

  const Loader& loader_;
  const Section& material_;
  std::vector<Uniform> uniforms_;
  std::multimap<std::string, std::size_t> by_entry_name_;
  std::set<std::string> known_;  // without indices: a shader need not be given all of an array
  int line_ = 0;
};

}  // namespace

std::shared_ptr<const glsl::Binding> load_binding(const Loader& loader, const Section& material) {
  glsl::Binding binding{load_program(loader, material)};
  if (binding.program) {
    UniformSetter(loader, material, binding).set_all();
    return std::make_shared<const glsl::Binding>(std::move(binding));
  }
  for (const Entry& entry : material.entries) {
    if (entry.name.starts_with(uniforms_prefix) && !material.has("fragment_shader"))
      loader.warn(entry.line, entry.name + " has no effect with no shader; add a fragment_shader");
  }
  return nullptr;
}

bool has_moving_shaders(const Scene& scene) {
  const auto reads_time = [](const glsl::Shader& shader, const std::vector<glsl::UniformValue>& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      const glsl::Supplier* supplier = shader.uniforms[i].is_used ? values[i].supplier : nullptr;
      if (supplier && (supplier == glsl::find_supplier("time") || supplier == glsl::find_supplier("iFrame")))
        return true;
    }
    return false;
  };
  return std::ranges::any_of(scene.objects, [&](const Object& object) {
    return std::ranges::any_of(object.materials, [&](const auto& material) {
      const glsl::Binding* binding = material->glsl.get();
      return binding && (reads_time(*binding->program->vertex, binding->vertex_uniforms) ||
                         reads_time(*binding->program->fragment, binding->fragment_uniforms));
    });
  });
}

std::string uniform_entry_name(std::string_view glsl_name) {
  std::string name = std::string(uniforms_prefix).append(glsl_name);
  std::ranges::replace(name, '[', '.');
  std::erase(name, ']');
  return name;
}

}  // namespace scanlight

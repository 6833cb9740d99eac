#include "rasterizer/io/model/gltf/gltf_file.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "rasterizer/io/model/common/binary_number.h"
#include "rasterizer/io/model/gltf/gltf_compression.h"
#include "rasterizer/io/text/references.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/text/wrong_file.h"

namespace scanlight {
namespace {

using Json = nlohmann::json;

constexpr std::string_view supported_extensions[] = {"EXT_mesh_gpu_instancing",
                                                     "EXT_meshopt_compression",
                                                     "EXT_texture_avif",
                                                     "EXT_texture_webp",
                                                     "KHR_draco_mesh_compression",
                                                     "KHR_lights_punctual",
                                                     "KHR_materials_emissive_strength",
                                                     "KHR_materials_ior",
                                                     "KHR_materials_pbrSpecularGlossiness",
                                                     "KHR_materials_specular",
                                                     "KHR_materials_transmission",
                                                     "KHR_materials_unlit",
                                                     "KHR_materials_variants",
                                                     "KHR_materials_volume",
                                                     "KHR_mesh_quantization",
                                                     "KHR_meshopt_compression",
                                                     "KHR_node_visibility",
                                                     "KHR_texture_basisu",
                                                     "KHR_texture_transform",
                                                     "MSFT_texture_dds"};

Json parse_json(const std::string& text, const std::string& name) {
  try {
    return Json::parse(text, nullptr, true, /*ignore_comments=*/true);
  } catch (const Json::parse_error& error) {
    const std::string_view before = std::string_view(text).substr(0, error.byte - 1);
    const auto line = std::count(before.begin(), before.end(), '\n') + 1;
    if (error.byte > text.size()) {
      throw Error(fmt::format("{}:{}: the file is cut short: it ends within its JSON", name, line));
    }
    throw Error(fmt::format("{}:{}: this is not valid JSON, as glTF must be: the fault is near {}", name,
                            line,
                            in_quotes(text.substr(error.byte - std::min<std::size_t>(error.byte, 20), 40))));
  } catch (const Json::out_of_range&) {
    throw Error(name + ": the JSON holds a number that is too large");
  }
}

// tinygltf would overflow the stack on deep nesting, and overlook an index that is written as 1.0.
void simplify_json(Json& value, int depth, const GltfFile& file) {
  if (depth > 64) file.fail("the JSON is nested past the limit of 64 deep");
  if (value.is_number_float()) {
    const auto number = value.get<double>();
    if (number == std::floor(number) && std::abs(number) < 2e9) value = static_cast<std::int64_t>(number);
  }
  if (value.is_object()) value.erase("extras");
  if (!value.is_structured()) return;
  for (Json& member : value) simplify_json(member, depth + 1, file);
}

// Removes a member and returns it, or null.
Json take_member(Json& object, const char* key) {
  if (!object.is_object() || !object.contains(key)) return {};
  Json member = std::move(object[key]);
  object.erase(key);
  return member;
}

std::string text_or_empty(const Json& value) { return value.is_string() ? value.get<std::string>() : ""; }

int index_or_none(const Json& value) { return value.is_number_integer() ? value.get<int>() : -1; }

// tinygltf would refuse the whole file for one faulty animation.
GltfAnimation parse_animation(Json& source) {
  GltfAnimation animation{text_or_empty(take_member(source, "name")), {}};
  std::vector<GltfChannel> samplers;
  for (Json& sampler : take_member(source, "samplers")) {
    samplers.push_back({-1, "", index_or_none(take_member(sampler, "input")),
                        index_or_none(take_member(sampler, "output")),
                        text_or_empty(take_member(sampler, "interpolation"))});
  }
  for (Json& stated : take_member(source, "channels")) {
    const auto sampler = static_cast<std::size_t>(index_or_none(take_member(stated, "sampler")));
    GltfChannel& channel =
        animation.channels.emplace_back(sampler < samplers.size() ? samplers[sampler] : GltfChannel());
    Json target = take_member(stated, "target");
    channel.node = index_or_none(take_member(target, "node"));
    channel.path = text_or_empty(take_member(target, "path"));
  }
  return animation;
}

void check_version_and_extensions(Json& root, const GltfFile& file, Warnings& warnings) {
  Json asset = take_member(root, "asset");
  if (!asset.is_object()) file.fail("this is JSON, but not glTF: it has no \"asset\"");
  const Json stated = take_member(asset, "version");
  const std::string version = stated.is_number() ? stated.dump() : text_or_empty(stated);
  if (!version.empty() && !version.starts_with('2')) {
    file.fail(fmt::format("glTF version {} is not read; convert it to glTF 2", in_quotes(version)));
  }
  for (const Json& required : take_member(root, "extensionsRequired")) {
    const std::string extension = text_or_empty(required);
    if (std::count(std::begin(supported_extensions), std::end(supported_extensions), extension)) continue;
    if (!extension.starts_with("KHR_materials_")) {
      file.fail(fmt::format("the required extension {} is not supported; export the model without it",
                            in_quotes(extension)));
    }
    warn_once(warnings, file.name(), "materials are drawn without " + in_quotes(extension));
  }
}

}  // namespace

GltfFile::GltfFile(Input& input, Model& model)
    : name_(input.name()), folder_(input.path().parent_path()), root_(input.root()) {
  std::string binary_chunk;
  std::string text =
      input.peek(4) == "glTF" ? unpack_glb(input, binary_chunk) : input.take_string(input.remaining());
  Json root = parse_json(decode_text(std::move(text), name_, model.warnings), name_);
  simplify_json(root, 0, *this);
  check_version_and_extensions(root, *this, model.warnings);

  for (Json& buffer : take_member(root, "buffers")) {
    const std::string uri = text_or_empty(take_member(buffer, "uri"));
    const Json stated = take_member(buffer, "byteLength");
    if (!stated.is_number_integer() || stated < 0)
      fail(fmt::format("buffer {} has no byteLength", buffers_.size()));
    const auto length = stated.get<std::size_t>();
    if (is_needless_fallback(buffer)) {
      buffers_.emplace_back();
      continue;
    }
    // Only the first buffer can be a GLB's own.
    const bool is_chunk = uri.empty() && buffers_.empty();
    if (is_chunk && binary_chunk.empty() && length > 0)
      fail("buffer 0 is missing: it has no uri and no data");
    buffers_.push_back(uri.empty() ? std::exchange(binary_chunk, {}) : fetch_buffer(uri, length, model));
    if ((is_chunk || !uri.empty()) && buffers_.back().size() < length) {
      fail(fmt::format("the buffer {} is cut short: it holds {} bytes of the {} promised",
                       uri.empty() || uri.starts_with("data:") ? "in the file" : in_quotes(uri),
                       buffers_.back().size(), length));
    }
  }
  decompress_gltf(root, buffers_, name_);
  for (const std::string& buffer : buffers_) buffer_bytes_ += buffer.size();
  for (Json& image : take_member(root, "images")) {
    images_.push_back(
        {text_or_empty(take_member(image, "uri")), index_or_none(take_member(image, "bufferView"))});
  }
  for (Json& animation : take_member(root, "animations")) animations_.push_back(parse_animation(animation));

  root["asset"] = {{"version", "2.0"}};
  text = root.dump();
  std::string error;
  std::string warning;
  if (!tinygltf::TinyGLTF().LoadASCIIFromString(&content_, &error, &warning, text.data(),
                                                static_cast<unsigned>(text.size()), "")) {
    fail("this is not valid glTF: " + in_quotes(error.substr(0, error.find('\n'))));
  }
}

// A GLB is a header of 12 bytes and then chunks, each of them a length, a type and data.
std::string GltfFile::unpack_glb(Input& input, std::string& binary_chunk) const {
  const auto need = [&](std::uint64_t count) {
    if (count <= input.remaining()) return;
    fail(fmt::format("the file is cut short: it ends {} bytes before its header says",
                     count - input.remaining()));
  };
  need(20);
  const auto version = number_at<std::uint32_t>(&input.peek(12)[4]);
  if (version != 2) fail(fmt::format("glTF version {} is not read; convert it to glTF 2", version));
  need(number_at<std::uint32_t>(&input.peek(12)[8]));
  input.take(12);

  std::string json;
  while (input.remaining() >= 8 && (json.empty() || binary_chunk.empty())) {
    const std::string header(input.take(8));
    const std::uint32_t length = number_at<std::uint32_t>(header.data());
    const bool is_json = header.ends_with("JSON");
    if (!is_json && header.substr(4, 3) != "BIN") break;
    need(length);
    (is_json ? json : binary_chunk) = input.take_string(length);
  }
  json.erase(json.find_last_not_of('\0') + 1);
  if (json.empty()) fail("the GLB file is damaged: it has no JSON chunk");
  return json;
}

std::string GltfFile::fetch_buffer(const std::string& uri, std::size_t length, Model& model) const {
  if (uri.starts_with("data:")) return decode_data_uri(uri);
  Warnings guesses;
  const std::optional<std::filesystem::path> file = FileFinder(root_).find(folder_, uri, &guesses);
  if (!file) fail(fmt::format("the buffer {} is missing; it belongs beside this file", in_quotes(uri)));
  for (const std::string& guess : guesses) warn_once(model.warnings, name_, guess);
  model.files.push_back(*file);
  if (size_of_file(*file) != length) refuse_failed_download(read_bytes(*file, 1024), path_to_utf8(*file));
  return read_bytes(*file, length);
}

std::string_view GltfFile::view(int index) const {
  const tinygltf::BufferView& view = at(content_.bufferViews, index, "buffer view");
  const std::string_view buffer = at(buffers_, view.buffer, "buffer");
  if (view.byteOffset > buffer.size() || view.byteLength > buffer.size() - view.byteOffset) {
    fail(fmt::format("buffer view {} is out of range: it reaches past the end of its buffer", index));
  }
  return buffer.substr(view.byteOffset, view.byteLength);
}

void GltfFile::fail(std::string_view cause) const { throw Error(fmt::format("{}: {}", name_, cause)); }

void GltfFile::fail_as_missing(std::string_view noun, int index, std::size_t count) const {
  fail(fmt::format("{} {} does not exist: the index is out of range, as there are {}", noun, index, count));
}

std::string decode_data_uri(std::string_view uri) {
  const std::size_t start = uri.find(";base64,");
  return start == uri.npos ? "" : decode_base64(uri.substr(start + 8));
}

}  // namespace scanlight

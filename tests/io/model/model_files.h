// Writing model files for a test, and measuring what is read from them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <fstream>
#include <random>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/model/model.h"
#include "rasterizer/io/text/text_file.h"
#include "tests/support/catch.h"

namespace scanlight {

// A temporary folder.
class ModelFiles {
 public:
  ModelFiles() { std::filesystem::create_directories(path); }
  ModelFiles(const ModelFiles&) = delete;
  ~ModelFiles() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::filesystem::path file = path / path_from_utf8(name);
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
  }

  Model read(const std::string& name, const std::string& bytes) const {
    return read_model(write(name, bytes));
  }

  std::string refusal(const std::string& name, const std::string& bytes) const {
    return error_of([&] { read(name, bytes); });
  }

  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("scanlight-models-" + std::to_string(std::random_device()()));
};

inline std::string png_of(Rgba8 color) { return encode_image(Image(2, 2, color), ImageFormat::png); }

template <class Number>
std::string packed(std::initializer_list<Number> numbers, std::endian order = std::endian::little) {
  std::string bytes;
  for (const Number number : numbers) {
    auto stored = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    if (order != std::endian::native) std::reverse(stored.begin(), stored.end());
    bytes.append(stored.begin(), stored.end());
  }
  return bytes;
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE(contains(text, from));
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::string as_utf16(const std::string& ascii, std::endian order = std::endian::little) {
  std::string bytes = packed<std::uint16_t>({0xFEFF}, order);
  for (const char c : ascii) bytes += packed<std::uint16_t>({static_cast<std::uint16_t>(c)}, order);
  return bytes;
}

inline const Mesh& mesh_of(const Model& model) { return *model.objects.at(0).mesh; }

inline const Material& material_of(const Model& model, std::size_t part = 0) {
  return model.objects.at(0).material_of(mesh_of(model).parts.at(part));
}

inline const Vertex& vertex_of(const Model& model, std::size_t triangle, int corner) {
  return mesh_of(model).vertices.at(mesh_of(model).triangles.at(triangle).corners[corner]);
}

inline vec4 color_of(const Model& model, std::size_t triangle, int corner) {
  return mesh_of(model).colors.at(mesh_of(model).triangles.at(triangle).corners[corner]);
}

// Every corner of every triangle, in the file's own world coordinates.
using Corners = std::vector<dvec3>;

inline Corners corners_of(const Model& model) {
  Corners corners;
  for (const Object& object : model.objects) {
    for (const Triangle& triangle : object.mesh->triangles) {
      for (const std::uint32_t corner : triangle.corners) {
        corners.push_back(model.origin +
                          dvec3(object.local_to_world * vec4(object.mesh->vertices[corner].position, 1)));
      }
    }
  }
  return corners;
}

inline const Corners unit_triangle = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
inline const Corners unit_square = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 0, 0}, {1, 1, 0}, {0, 1, 0}};

inline bool is_near(dvec3 a, dvec3 b, double tolerance = 1e-5) { return glm::distance(a, b) <= tolerance; }

inline bool has_corners(const Model& model, const Corners& expected) {
  const Corners found = corners_of(model);
  return std::equal(found.begin(), found.end(), expected.begin(), expected.end(),
                    [](dvec3 a, dvec3 b) { return is_near(a, b); });
}

inline Model at_time(Model model, double seconds, std::size_t animation = 0) {
  model.objects = model.animations.at(animation).objects_at(seconds);
  return model;
}

inline long warnings_about(const Model& model, const std::string& words) {
  return std::count_if(model.warnings.begin(), model.warnings.end(),
                       [&](const std::string& warning) { return contains(warning, words); });
}

}  // namespace scanlight

// 3MF: a zip of XML files and pictures, with z up.
#include <fmt/core.h>

#include <utility>

#include "rasterizer/io/archive/archive.h"
#include "rasterizer/io/model/3mf/painter.h"
#include "rasterizer/io/model/3mf/xml.h"
#include "rasterizer/io/model/common/texture_files.h"
#include "rasterizer/io/model/readers.h"
#include "rasterizer/io/text/wrong_file.h"

namespace scanlight {
namespace threemf {
namespace {

struct PackedFile {
  std::string path;
  std::string bytes;

  auto fields() { return std::tie(path, bytes); }
};

std::string plain_path(std::string_view path) {
  std::string plain = lower_case(path.substr(std::min(path.find_first_not_of("./\\"), path.size())));
  std::ranges::replace(plain, '\\', '/');
  return plain;
}

std::vector<PackedFile> unpack(Input& input) {
  if (!is_archive(input.peek(512))) return {{"3d/3dmodel.model", input.take_string(input.remaining())}};
  UnpackingRoom room = UnpackingRoom::for_archive_of(input.remaining());
  const auto work = [&] {
    std::vector<PackedFile> files;
    for_each_in_archive(input.take_string(input.remaining()), input.name(), room,
                        [&](std::string name, std::string bytes) {
                          files.push_back({std::move(name), std::move(bytes)});
                        });
    return files;
  };
  return run_isolated(room.allowance(), work).take(input.name(), "the archive is damaged");
}

class PackageReader {
 public:
  PackageReader(Input& input, Model& model)
      : input_(input),
        model_(model),
        files_(unpack(input)),
        textures_(input.root(), model.warnings, model.files),
        painter_([this](const Texture& texture) { return map_of(texture); }, model.warnings),
        assembly_(model, input.name()) {
    for (std::size_t i = 0; i < files_.size(); ++i) numbers_[plain_path(files_[i].path)] = i;
  }

  void read() && {
    ModelPart& root = part_at(root_path());
    if (const PackedFile* config = find("Metadata/Slic3r_PE_model.config"))
      drop_unprinted_volumes(config->bytes, name_of(*config), root);
    const Totals totals = count(root, root.build, 1);
    check_instancing_limits(totals.triangles, totals.placements, input_.name());
    std::vector<Texture> all;
    for (const auto& [path, part] : parts_) {
      for (const auto& [id, texture] : part.textures) all.push_back(texture);
    }
    textures_.preload([&](Warnings&) {
      for (const Texture& texture : all) map_of(texture);
    });
    model_.is_pixel_art = !all.empty() && std::ranges::all_of(all, &Texture::is_blocky);
    for (const Placement& item : root.build) place(root, item, upright_turn(2), {});
    std::move(assembly_).finish();
  }

 private:
  struct Totals {
    double triangles = 0;
    double placements = 0;
    int depth = 0;  // 0 while its components are being counted
  };

  const PackedFile* find(std::string_view path) const {
    const auto found = numbers_.find(plain_path(path));
    return found == numbers_.end() ? nullptr : &files_[found->second];
  }

  std::string name_of(const PackedFile& file) const {
    return input_.name() + "/" + legacy_to_utf8(file.path);
  }

  std::string root_path() const {
    std::string path = "3D/3dmodel.model";
    if (const PackedFile* relations = find("_rels/.rels")) {
      for_each_xml_element(relations->bytes, name_of(*relations), [&](const XmlElement& element) {
        if (element.text("Type").ends_with("/3dmodel") && find(element.text("Target")))
          path = element.text("Target");
      });
    }
    return path;
  }

  ModelPart& part_at(std::string_view path) {
    const PackedFile* file = find(path);
    if (file == nullptr)
      input_.fail(fmt::format("the 3MF file is damaged: its part {} is missing", in_quotes(path)));
    const auto [known, is_new] = parts_.try_emplace(file);
    if (is_new) known->second = read_model_part(file->bytes, name_of(*file));
    if (known->second.has_beams) warn_once(model_.warnings, input_.name(), "beam lattices are not drawn");
    for (const std::string& extension : std::exchange(known->second.unknown_extensions, {})) {
      warn_once(model_.warnings, input_.name(),
                "it needs the extension " + in_quotes(extension) + ", and is drawn without");
    }
    return known->second;
  }

  std::pair<const ModelPart&, const Body&> body_of(const ModelPart& from, const Placement& placement) {
    const ModelPart& part = placement.part.empty() ? from : part_at(placement.part);
    const auto found = part.objects.find(placement.object);
    if (found == part.objects.end())
      throw Error(fmt::format("{}: object {} does not exist", part.name, static_cast<int>(placement.object)));
    return {part, found->second};
  }

  Totals count(const ModelPart& from, const std::vector<Placement>& placements, int depth) {
    Totals sum{.placements = 1, .depth = 1};
    for (const Placement& placement : placements) {
      check_node_depth(depth, input_.name());
      const auto [part, body] = body_of(from, placement);
      const auto [known, is_new] = totals_.try_emplace(&body);
      Totals& below = known->second;
      if (is_new) below = count(part, body.components, depth + 1);
      if (below.depth == 0)
        input_.fail(fmt::format("the objects form a cycle: object {} is a part of itself", placement.object));
      check_node_depth(below.depth, input_.name());
      sum.triangles += below.triangles + static_cast<double>(body.facets.size());
      sum.placements += below.placements;
      sum.depth = std::max(sum.depth, below.depth + 1);
    }
    return sum;
  }

  void place(const ModelPart& from, const Placement& placement, const dmat4& parent_to_world, Look look) {
    const auto [part, body] = body_of(from, placement);
    if (!body.is_printed) return;
    if (body.choice.group != absent) look = {&part, body.choice};
    const dmat4 to_world = parent_to_world * placement.transform;
    if (!body.facets.empty()) {
      const auto [mesh, is_new] =
          meshes_.try_emplace({&body, look.part, look.choice.group, look.choice.entries[0]});
      if (is_new) mesh->second = painter_.paint(part, body, look);
      assembly_.add_object(body.name.empty() ? fmt::format("object{}", placement.object) : body.name,
                           mesh->second, to_world);
    }
    for (const Placement& component : body.components) place(part, component, to_world, look);
  }

  Map map_of(const Texture& texture) {
    const PackedFile* file = find(texture.path);
    if (file == nullptr) {
      warn_once(model_.warnings, input_.name(),
                "the texture " + in_quotes(texture.path) + " was not found, and is left out");
      return {};
    }
    Map map = textures_.decode(file - files_.data(),
                               {legacy_to_utf8(file->path), [file] { return file->bytes; }}, input_.name());
    map.wrap_u = texture.wrap_u;
    map.wrap_v = texture.wrap_v;
    return map;
  }

  const Input& input_;
  Model& model_;
  std::vector<PackedFile> files_;
  std::map<std::string, std::size_t> numbers_;  // of the files, by plain path
  std::map<const PackedFile*, ModelPart> parts_;
  std::map<const Body*, Totals> totals_;  // of what lies below each
  std::map<std::tuple<const Body*, const ModelPart*, std::uint32_t, std::uint32_t>, PaintedMesh> meshes_;
  TextureFiles textures_;
  Painter painter_;
  Assembly assembly_;
};

}  // namespace
}  // namespace threemf

void read_3mf(Input& input, Model& model) { threemf::PackageReader(input, model).read(); }

}  // namespace scanlight

// One reader for each format. read_model() chooses among them, and refuses a model with no objects.
#pragma once

#include "rasterizer/io/model/common/mesh_builder.h"
#include "rasterizer/io/model/model.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {

void read_obj(Input& input, Model& model);
void read_ply(Input& input, Model& model);
void read_stl(Input& input, Model& model);
void read_off(Input& input, Model& model);
void read_gltf(Input& input, Model& model);
void read_fbx(Input& input, Model& model);
void read_3mf(Input& input, Model& model);
void read_xyz(Input& input, Model& model);
void read_download(Input& input, Model& model);
void read_with_assimp(Input& input, Model& model);

// Takes an extension in lower case, with its dot.
bool assimp_reads(const std::string& extension);

// An archive may hold itself, so one that was found in another is refused.
enum class Archives { open, refuse };

// As read_model(path), but the file's bytes may lie in memory.
Model read_model(Input& input, Archives archives = Archives::open);

// Finishes the mesh of a format that has only one, and adds it to the model if any of it can be drawn.
void add_only_object(Model& model, const Input& input, MeshBuilder builder, std::vector<Material> materials);

}  // namespace scanlight

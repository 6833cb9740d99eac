find_package(tomlplusplus REQUIRED)

target_sources(scanlight_io PRIVATE
  address.cpp
  assets.cpp
  build_scene.cpp
  bundled.cpp
  editing.cpp
  environment.cpp
  geometry.cpp
  idle_keys.cpp
  idle_settings.cpp
  inputs.cpp
  linear_colors.cpp
  list_values.cpp
  material_keys.cpp
  material_tables.cpp
  materials.cpp
  model_advice.cpp
  object_keys.cpp
  parse_toml.cpp
  poses.cpp
  read_description.cpp
  scene_document.cpp
  shaders.cpp
  slips.cpp
  specs.cpp
  tidy_toml.cpp
  transforms.cpp
  uniform_keys.cpp
  uniforms.cpp
  variant_warnings.cpp
  view_keys.cpp
  write_description.cpp
  written_mesh.cpp
)
target_link_libraries(scanlight_io PRIVATE tomlplusplus::tomlplusplus)

# The last place where bundled scenes are looked for: it serves a build folder outside the source tree.
set_source_files_properties(bundled.cpp TARGET_DIRECTORY scanlight_io PROPERTIES
  COMPILE_DEFINITIONS "SCANLIGHT_SOURCE_MODELS=\"${PROJECT_SOURCE_DIR}/models\"")

#include "rasterizer/glsl/supplied.h"

#include <glm/matrix.hpp>

#include "rasterizer/plan/frame_plan.h"

namespace scanlight::glsl {
namespace {

using Around = const Surroundings&;
using Give = dmat4 (*)(Around);

dmat4 column(dvec4 value) { return {value, dvec4(0), dvec4(0), dvec4(0)}; }
dmat4 column(dvec3 value) { return column(dvec4(value, 1)); }
dmat4 column(double value) { return column(dvec4(value)); }

// One past the last is dark.
const Lamp& lamp_of(Around s) {
  static const Lamp dark{{.kind = Lamp::Kind::directional,
                          .axis = vec3(0, 0, -1),
                          .ambient = vec3(0),
                          .diffuse = vec3(0),
                          .specular = vec3(0)}};
  return s.lamp < std::ssize(s.plan.lamps) ? s.plan.lamps[s.lamp] : dark;
}

dvec4 lamp_position(Around s) {
  if (s.lamp >= std::ssize(s.plan.lamps)) return {0, 0, 1, 1};
  return {s.plan.scene->lights[lamp_of(s).index].position, 1};
}

// As OpenGL has it: for a directional light, the direction toward it and 0.
dvec4 lamp_place(Around s) { return lamp_of(s).is_directional() ? lamp_of(s).place() : lamp_position(s); }

dvec3 half_vector(Around s) {
  return glm::normalize(glm::normalize(dvec3(s.view * lamp_place(s))) + dvec3(0, 0, 1));
}

dmat4 model_view(Around s) { return s.view * s.model; }
dmat4 to_clip(Around s) { return s.projection * model_view(s); }
dmat4 for_normals(const dmat4& matrix) { return {glm::transpose(glm::inverse(dmat3(matrix)))}; }
double seconds(Around s) { return s.plan.settings.time.value_or(0); }

constexpr Supplier matrix(std::string_view names, Give give) { return {names, 3, 4, true, give}; }
constexpr Supplier vector(std::string_view names, Give give) { return {names, 3, 4, false, give}; }
constexpr Supplier scalar(std::string_view names, Give give) { return {names, 1, 1, false, give}; }

constexpr std::array table{
    matrix("model", [](Around s) { return s.model; }),
    matrix("view", [](Around s) { return s.view; }),
    matrix("projection gl_ProjectionMatrix", [](Around s) { return s.projection; }),
    matrix("model_view gl_ModelViewMatrix", model_view),
    matrix("view_projection", [](Around s) { return s.projection * s.view; }),
    matrix("model_view_projection gl_ModelViewProjectionMatrix", to_clip),
    matrix("normal_matrix gl_NormalMatrix", [](Around s) { return for_normals(model_view(s)); }),
    matrix("world_normal_matrix", [](Around s) { return for_normals(s.model); }),
    matrix("gl_ModelViewMatrixInverse", [](Around s) { return glm::inverse(model_view(s)); }),
    matrix("gl_ModelViewMatrixTranspose", [](Around s) { return glm::transpose(model_view(s)); }),
    matrix("gl_ModelViewMatrixInverseTranspose",
           [](Around s) { return glm::transpose(glm::inverse(model_view(s))); }),
    matrix("gl_ProjectionMatrixInverse", [](Around s) { return glm::inverse(s.projection); }),
    matrix("gl_ProjectionMatrixTranspose", [](Around s) { return glm::transpose(s.projection); }),
    matrix("gl_ProjectionMatrixInverseTranspose",
           [](Around s) { return glm::transpose(glm::inverse(s.projection)); }),
    matrix("gl_ModelViewProjectionMatrixInverse", [](Around s) { return glm::inverse(to_clip(s)); }),
    matrix("gl_ModelViewProjectionMatrixTranspose", [](Around s) { return glm::transpose(to_clip(s)); }),
    matrix("gl_ModelViewProjectionMatrixInverseTranspose",
           [](Around s) { return glm::transpose(glm::inverse(to_clip(s))); }),
    matrix("gl_TextureMatrix[] gl_TextureMatrixInverse[] gl_TextureMatrixTranspose[] "
           "gl_TextureMatrixInverseTranspose[]",
           [](Around) { return dmat4(1); }),

    vector("eye_position", [](Around s) { return column(s.plan.eye); }),
    vector("light_position", [](Around s) { return column(lamp_position(s)); }),
    vector("light_position_in_view", [](Around s) { return column(s.view * lamp_position(s)); }),
    Supplier{"resolution iResolution", 2, 3, false,
             [](Around s) { return column(dvec3(s.plan.settings.size, 1)); }},
    scalar("time iTime", [](Around s) { return column(seconds(s)); }),
    scalar("iFrame", [](Around s) { return column(60 * seconds(s)); }),
    scalar("iTimeDelta", [](Around) { return column(1 / 60.0); }),
    scalar("iFrameRate", [](Around) { return column(60.0); }),
    scalar("iSampleRate", [](Around) { return column(44100.0); }),
    scalar("iChannelTime[]", [](Around) { return dmat4(0); }),
    vector("iMouse iDate iChannelResolution[]", [](Around) { return dmat4(0); }),
    scalar("gl_DepthRange.near", [](Around) { return dmat4(0); }),
    scalar("gl_DepthRange.far gl_DepthRange.diff", [](Around) { return dmat4(1); }),

    vector("scene_ambient gl_LightModel.ambient", [](Around s) { return column(s.plan.lighting.ambient); }),
    scalar("scene_light_count", [](Around s) { return column(static_cast<double>(s.plan.lamps.size())); }),
    vector("scene_lights[].position", [](Around s) { return column(lamp_place(s)); }),
    vector("scene_lights[].axis", [](Around s) { return column(dvec4(lamp_of(s).axis, 0)); }),
    vector("scene_lights[].ambient gl_LightSource[].ambient",
           [](Around s) { return column(lamp_of(s).ambient); }),
    vector("light_color scene_lights[].diffuse gl_LightSource[].diffuse",
           [](Around s) { return column(lamp_of(s).diffuse); }),
    vector("scene_lights[].specular gl_LightSource[].specular",
           [](Around s) { return column(lamp_of(s).specular); }),
    vector("scene_lights[].attenuation", [](Around s) { return column(lamp_of(s).attenuation); }),
    scalar("scene_lights[].cos_cutoff gl_LightSource[].spotCosCutoff",
           [](Around s) { return column(lamp_of(s).cos_cutoff); }),
    scalar("scene_lights[].exponent gl_LightSource[].spotExponent",
           [](Around s) { return column(lamp_of(s).exponent); }),
    vector("gl_LightSource[].position", [](Around s) { return column(s.view * lamp_place(s)); }),
    vector("gl_LightSource[].halfVector", [](Around s) { return column(half_vector(s)); }),
    vector("gl_LightSource[].spotDirection",
           [](Around s) { return column(s.view * dvec4(lamp_of(s).axis, 0)); }),
    scalar("gl_LightSource[].spotCutoff",
           [](Around s) { return column(glm::degrees(std::acos(lamp_of(s).cos_cutoff))); }),
    scalar("gl_LightSource[].constantAttenuation", [](Around s) { return column(lamp_of(s).attenuation.x); }),
    scalar("gl_LightSource[].linearAttenuation", [](Around s) { return column(lamp_of(s).attenuation.y); }),
    scalar("gl_LightSource[].quadraticAttenuation",
           [](Around s) { return column(lamp_of(s).attenuation.z); }),

    vector("material_emission gl_FrontMaterial.emission gl_BackMaterial.emission",
           [](Around s) { return column(s.material.emission); }),
    vector("material_ambient gl_FrontMaterial.ambient gl_BackMaterial.ambient",
           [](Around s) { return column(s.material.ambient); }),
    vector("material_diffuse gl_FrontMaterial.diffuse gl_BackMaterial.diffuse",
           [](Around s) { return column(s.material.diffuse); }),
    vector("material_specular gl_FrontMaterial.specular gl_BackMaterial.specular",
           [](Around s) { return column(s.material.specular); }),
    scalar("material_shininess gl_FrontMaterial.shininess gl_BackMaterial.shininess",
           [](Around s) { return column(s.material.shininess); }),
    vector(
        "gl_FrontLightModelProduct.sceneColor gl_BackLightModelProduct.sceneColor",
        [](Around s) { return column(s.material.emission + s.material.ambient * s.plan.lighting.ambient); }),
    vector("gl_FrontLightProduct[].ambient gl_BackLightProduct[].ambient",
           [](Around s) { return column(s.material.ambient * lamp_of(s).ambient); }),
    vector("gl_FrontLightProduct[].diffuse gl_BackLightProduct[].diffuse",
           [](Around s) { return column(s.material.diffuse * lamp_of(s).diffuse); }),
    vector("gl_FrontLightProduct[].specular gl_BackLightProduct[].specular",
           [](Around s) { return column(s.material.specular * lamp_of(s).specular); }),
};

}  // namespace

std::span<const Supplier> suppliers() { return table; }

const Supplier* find_supplier(std::string_view name) {
  for (const Supplier& supplier : table) {
    for (std::string_view rest = supplier.names; !rest.empty();) {
      const std::string_view one = rest.substr(0, rest.find(' '));
      if (one == name) return &supplier;
      rest.remove_prefix(std::min(one.size() + 1, rest.size()));
    }
  }
  return nullptr;
}

}  // namespace scanlight::glsl

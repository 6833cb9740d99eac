#include "rasterizer/inspect/explain/explain.h"

#include <random>

#include "rasterizer/color/srgb.h"
#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/explain/blocker.h"
#include "rasterizer/io/scene/bundled.h"
#include "tests/inspect/small_scene.h"

using namespace scanlight;

namespace {

float gap(vec3 a, vec3 b) { return glm::length(a - b); }

// The diffuse and specular shares of a material with `metallic`, as the glTF specification writes them.
std::pair<vec3, vec3> gltf_shares(const Material& material, dvec3 n, dvec3 l, dvec3 v) {
  const dvec3 h = glm::normalize(l + v), base = material.diffuse;
  const double a2 = std::pow(material.roughness, 4.0), metallic = *material.metallic;
  const double n_l = std::max(glm::dot(n, l), 0.0), n_v = std::abs(glm::dot(n, v));
  const double d = a2 / std::pow(std::pow(glm::dot(n, h), 2) * (a2 - 1) + 1, 2);
  const double sight =
      0.5 / (n_v * std::sqrt(a2 + (1 - a2) * n_l * n_l) + n_l * std::sqrt(a2 + (1 - a2) * n_v * n_v));
  const double grazing = std::pow(1 - std::abs(glm::dot(v, h)), 5), plastic = 0.04 + 0.96 * grazing;
  return {base * (1 - metallic) * (1 - plastic) * n_l,
          glm::mix(dvec3(plastic), base + (1.0 - base) * grazing, metallic) * d * sight * n_l};
}

// The lighting equation, worked again from the vectors that the explanation shows.
void check_site(const Scene& drawn, const Material& material, const SiteTrace& site) {
  const Settings& settings = drawn.settings;
  if (settings.eye_falloff || settings.bump == Bump::emboss || !settings.renormalize) return;
  for (const LightTrace& traced : site.lights) {
    const Light& light = drawn.lights[traced.light];
    const vec3 l = glm::normalize(light.position -
                                  (light.type == LightType::directional ? light.target : site.position));
    const float cosine = glm::dot(site.normal, l);
    CHECK(gap(traced.to_light, l) < 2e-3F);
    CHECK(gap(traced.reflected, 2 * cosine * site.normal - l) < 4e-3F);
    if (settings.specular == Specular::ggx) {
      const auto [matte, gloss] = gltf_shares(material, glm::normalize(dvec3(site.normal)), l, site.to_eye);
      const float strength = traced.reach * traced.visibility * light.intensity;
      CHECK(gap(traced.diffuse, strength * light.diffuse * matte) < 4e-3F);
      CHECK(gap(traced.specular, strength * light.specular * gloss) < 0.01F * (1 + glm::length(gloss)));
      continue;
    }
    const vec3 diffuse = traced.reach * traced.visibility * light.intensity * light.diffuse *
                         material.diffuse * std::max(cosine, 0.0F);
    CHECK(gap(traced.diffuse, diffuse) < 4e-3F * (1 + glm::length(diffuse)));
    if (settings.specular == Specular::none || cosine < 1e-3F) continue;
    const float sigma = settings.specular == Specular::blinn
                            ? glm::dot(site.normal, glm::normalize(l + site.to_eye))
                            : glm::dot(traced.reflected, site.to_eye);
    const vec3 specular = traced.reach * traced.visibility * light.intensity * light.specular *
                          material.specular * std::pow(std::max(sigma, 0.0F), material.shininess);
    CHECK(gap(traced.specular, specular) < 0.01F * (1 + glm::length(specular)));
  }
}

// The surface's own colour, summed and clamped here from the material and each light's share. Of the trace's
// terms it takes only the emission, and the factor of a specular map, which is shown nowhere else.
vec3 worked_color(const Scene& drawn, const Mesh& mesh, const Material& material, const ShadingTrace& s) {
  if (material.glsl && s.sites.empty()) return s.emission;  // all that a shader gives
  if (!material.emission_map) CHECK(s.emission == material.emission);
  if (s.sites.empty()) return glm::min(s.emission + s.texture * material.diffuse, 1.0F);

  vec3 ambient_light = drawn.settings.ambient;
  for (const Light& light : drawn.lights)
    if (light.type == LightType::ambient) ambient_light += light.intensity * (light.diffuse + light.ambient);
  // Gouraud shading clamps at the corners: the whole colour, or under a map its two parts apart.
  const float most = s.sites.size() == 3 ? 1 : infinity;
  vec3 whole(0), body(0), highlight(0), unclamped_highlight(0);
  for (const SiteTrace& site : s.sites) {
    vec3 own_body = ambient_light * material.ambient, own_highlight(0);
    for (const LightTrace& light : site.lights) {
      own_body += light.ambient + light.diffuse;
      own_highlight += light.specular;
    }
    whole += site.weight * glm::min(material.emission + own_body + own_highlight, most);
    body += site.weight * glm::min(own_body, most);
    highlight += site.weight * glm::min(own_highlight, most);
    unclamped_highlight += site.weight * own_highlight;
  }
  if (material.specular_map) highlight *= s.specular / glm::max(unclamped_highlight, 1e-20F);
  const bool is_mapped =
      material.diffuse_map || material.specular_map || material.emission_map || !mesh.colors.empty();
  return glm::min(is_mapped ? s.emission + s.texture * body + highlight : whole, 1.0F);
}

void check_terms(const Scene& drawn, const ExplainedFragment& fragment, const ShadingTrace& s) {
  const Object& object = drawn.objects[fragment.object];
  const auto named = std::ranges::find(object.materials, fragment.material_name, &Material::name);
  const Material& material = named == object.materials.end() ? *object.materials.at(0) : **named;
  // What an environment adds under GGX is held to closed forms in tests/pipeline.
  const bool is_lit_by_environment = drawn.settings.specular == Specular::ggx && drawn.environment;
  const vec3 worked = is_lit_by_environment ? glm::min(s.emission + s.ambient + s.diffuse + s.specular, 1.0F)
                                            : worked_color(drawn, *object.mesh, material, s);
  CHECK(gap(s.emission + s.ambient + s.diffuse + s.specular + s.clamped, worked) < 1e-3F);
  if (material.reflectivity == 0 && material.ior == 1 && drawn.settings.renderer != RendererKind::ray)
    CHECK(gap(s.lit, worked) < 1e-3F);
  CHECK(gap(s.lit - s.environment, worked) < 1e-3F);
  if (drawn.settings.draw != DrawMode::edges)
    CHECK(gap(glm::mix(drawn.fog.color, s.lit, s.fog), s.color) < 1e-3F);
  const bool has_corners = drawn.settings.renderer != RendererKind::ray || !object.mesh->is_unit_sphere;
  CHECK(s.weights.x + s.weights.y + s.weights.z == Approx(has_corners ? 1 : 0).margin(1e-3));

  vec3 texels(0), diffuse(0);
  float weights = 0;
  for (const TexelTrace& texel : s.texels) {
    texels += texel.weight * vec3(texel.color);
    weights += texel.weight;
  }
  if (!s.texels.empty()) CHECK(weights == Approx(1).margin(2e-3));
  if (!s.texels.empty() && object.mesh->colors.empty()) CHECK(gap(texels, s.texture) < 0.02F);

  for (const SiteTrace& site : s.sites) {
    check_site(drawn, material, site);
    for (const LightTrace& light : site.lights) diffuse += site.weight * light.diffuse;
  }
  if (!s.sites.empty()) CHECK(gap(s.texture * diffuse, s.diffuse) < 2e-3F * (1 + glm::length(diffuse)));
}

// Premultiplied, from the back to the front.
vec4 blend_layers(const SampleTrace& sample, bool depth_test) {
  std::vector<FragmentTrace> layers = sample.fragments;
  if (depth_test) std::ranges::stable_sort(layers, std::greater{}, &FragmentTrace::depth);
  vec4 color = sample.background;
  for (const FragmentTrace& layer : layers)
    if (layer.shading)
      color = glm::mix(color, vec4(layer.shading->color, 1),
                       layer.outcome == Outcome::blended ? layer.shading->alpha : 1);
  return color;
}

// Gives how many of the pixels showed a surface.
int check_random_pixels(const Scene& scene, int count) {
  Renderer renderer, other;
  const Frame frame = other.render(scene, {.buffers = {Buffer::triangle}});
  const Scene drawn = other.as_drawn(scene);
  std::mt19937 random(7);
  int surfaces = 0;
  for (int i = 0; i < count; ++i) {
    // All but the first try hard to land on something.
    ivec2 pixel(0);
    for (int tries = 0; tries < (i == 0 ? 1 : 200); ++tries) {
      pixel.x = static_cast<int>(random() % scene.settings.size.x);
      pixel.y = static_cast<int>(random() % scene.settings.size.y);
      if (frame.buffers.at(Buffer::triangle).at(pixel.x, pixel.y) >= 0) break;
    }
    INFO("pixel " << pixel.x << "," << pixel.y);
    const Explanation found = explain_pixel(renderer, scene, pixel);
    CHECK(found.color == frame.picture.at(pixel.x, pixel.y));
    surfaces += found.winner.has_value();

    for (const ExplainedFragment& fragment : found.fragments) {
      CHECK(fragment.shows() == fragment.trace.shading.has_value());
      if (fragment.trace.shading) check_terms(drawn, fragment, *fragment.trace.shading);
    }
    vec4 mean(0);
    for (const SampleTrace& sample : found.samples)
      mean += blend_layers(sample, scene.settings.depth_test) / static_cast<float>(found.samples.size());
    CHECK(255 * mean.a == Approx(found.color.a).margin(0.6));
    if (found.color.a == 0) continue;
    const vec3 straight = vec3(mean) / mean.a;
    const vec3 stored =
        glm::clamp(scene.settings.gamma == Gamma::srgb ? linear_to_srgb(straight) : straight, 0.0F, 1.0F);
    for (int c = 0; c < 3; ++c) CHECK(255 * stored[c] == Approx(255 * to_vec4(found.color)[c]).margin(0.75));
  }
  return surfaces;
}

}  // namespace

TEST_CASE("In every bundled scene, the terms add up to the rendered pixel") {
  for (const std::string& name : bundled_scene_names()) {
    if (name == "shaders" && !SCANLIGHT_GLSL) continue;
    INFO(name);
    Scene scene = small_scene(name);
    // Light that bounces is explained by its paths, which tests/cli/transport_test.py adds up.
    if (scene.settings.renderer != RendererKind::ray) scene.settings.renderer = RendererKind::raster;
    CHECK(check_random_pixels(scene, 8) > 0);
  }
}

TEST_CASE("They add up under each setting") {
  const std::vector<Override> changes{{"shading", "gouraud"},
                                      {"shading", "flat"},
                                      {"shading", "unlit"},
                                      {"specular", "phong"},
                                      {"aa", "ssaa4"},
                                      {"aa", "ssaa16"},
                                      {"aa", "msaa4"},
                                      {"gamma", "srgb"},
                                      {"fog.mode", "exp2"},
                                      {"depth_test", "false"},
                                      {"filter", "nearest"},
                                      {"filter", "anisotropic"},
                                      {"filter", "area"},
                                      {"draw", "wireframe"},
                                      {"draw", "edges"},
                                      {"draw", "points"},
                                      {"shadows", "irregular"},
                                      {"shadows", "volume"},
                                      {"shadows", "projected"},
                                      {"renderer", "ray"},
                                      {"floor", "true"},
                                      {"background", "transparent"},
                                      {"interpolation", "affine"},
                                      {"material.gold.opacity", "0.5"},
                                      {"light.0.intensity", "4"},
                                      {"eye_falloff", "1"}};
  CHECK(check_random_pixels(small_scene("default", {{"shading", "gouraud"}, {"light.0.intensity", "2"}}),
                            40) > 0);
  for (const Override& change : changes) {
    INFO(change.key << " = " << change.value);
    CHECK(check_random_pixels(small_scene("default", {change}), 10) > 0);
  }
}

TEST_CASE("The exact ray agrees with the irregular z-buffer on what is in shadow") {
  const Scene scene = small_scene("default", {{"shadows", "irregular"}});
  Renderer renderer;
  int shadowed = 0, differing = 0;
  for (int y = 14; y < 32; y += 2) {
    for (int x = 10; x < 56; x += 3) {
      const Explanation found = explain_pixel(renderer, scene, {x, y});
      if (!found.winner) continue;
      const ShadowVerdict& verdict = found.fragments[*found.winner].shadows.at(0);
      if (!verdict.reached) continue;
      shadowed += verdict.visibility == 0;
      differing += (verdict.visibility == 0) != verdict.blocker.has_value();
    }
  }
  CHECK(shadowed > 10);
  CHECK(differing <= 2);
}

TEST_CASE("The exact ray finds a cut-out's holes by the map's own set of coordinates") {
  // The first set reads the black texel, a hole, and the second the white one.
  Scene scene = SceneDocument::parse(R"(object = [{ shape = "box" }])").build().scene;
  Mesh mesh = *scene.objects[0].mesh;
  for (Vertex& vertex : mesh.vertices) vertex.u = vertex.v = 0.25F;
  mesh.second_uvs.assign(mesh.vertices.size(), vec2(0.75F));
  scene.objects[0].mesh = std::make_shared<const Mesh>(std::move(mesh));
  Image mask(2, 1);
  mask.at(1, 0) = {255, 255, 255};
  Renderer renderer;
  for (const int uv_set : {0, 1}) {
    Material material;
    material.alpha_mode = AlphaMode::cutout;
    material.opacity_map = {.image = std::make_shared<const Image>(mask), .uv_set = uv_set};
    scene.objects[0].materials = {std::make_shared<const Material>(material)};
    const auto blocker =
        find_blocker(DrawnScene(renderer, scene), {0.2, -5, 0.3}, -1, {.position = {0, 5, 0}});
    CHECK(blocker.has_value() == (uv_set == 1));
  }
}

TEST_CASE("Arrows show the vectors as the camera sees them") {
  const Scene scene = SceneDocument::parse(R"(
    camera = { position = [0, 0, 5], target = [0, 0, 0] }
    render = { size = "41x41" }
    light = [{ type = "directional", position = [0, 0, 1], color = 0.1 }, { type = "directional", position = [1, 0, 1] }]
    object = [{ shape = "box" }])")
                          .build()
                          .scene;
  Renderer renderer;
  const Explanation found = explain_pixel(renderer, scene, {20, 20});
  CHECK(found.main_light == 1);
  CHECK(gap(found.point.value_or(vec3(9)), {0, 0, 1}) < 1e-3F);
  const auto arrow = [&](const std::string& label, int light) {
    const auto match = std::ranges::find_if(
        found.arrows, [&](const SurfaceArrow& a) { return a.label == label && a.light == light; });
    REQUIRE(match != found.arrows.end());
    return *match;
  };
  CHECK(gap(arrow("v", -1).direction, {0, 0, 1}) < 1e-3F);
  CHECK(glm::distance(arrow("v", -1).tip, vec2(20.5F)) > 4);  // though it points at the reader
  CHECK(gap(arrow("h", 1).direction, {std::sin(pi / 8), 0, std::cos(pi / 8)}) < 1e-3F);
  CHECK(arrow("l", 1).tip.x > 22);
  CHECK(arrow("l", 1).tip.x + arrow("r", 1).tip.x == Approx(41).margin(0.01));
}

TEST_CASE("A sphere is called exact just where the ray tracer draws it so") {
  const auto check = [](const char* shading, bool unlit, const char* scale, bool is_exact) {
    INFO(shading << " " << unlit << " " << scale);
    SceneDocument document = SceneDocument::parse(R"(
      camera = { position = [0, 0, 5], target = [0, 0, 0], near = 1, far = 9 }
      render = { size = "9x9", renderer = "ray", samples = 1 }
      object = [{ shape = "sphere", segments = 5, rings = 3 }])");
    document.set("shading", shading);
    document.set("object.0.scale", scale);
    Scene scene = document.build().scene;
    scene.objects[0].materials = {std::make_shared<const Material>(Material{.unlit = unlit})};
    scene.settings.renderer = small_scene("default", {{"renderer", "ray"}}).settings.renderer;
    Renderer renderer;
    const std::string text = to_plain_text(explain_pixel(renderer, scene, {4, 4}).sections);
    CHECK(contains(text, "exact sphere") == (is_exact && scene.settings.renderer == RendererKind::ray));
  };
  check("phong", false, "1", true);
  check("gouraud", false, "1", false);
  check("gouraud", true, "1", true);
  check("phong", false, "1,1,1e-12", false);
}

TEST_CASE("Numbers and tables read well") {
  CHECK(tuple_text(dvec3(1e-9, -0.123456, 12345.6)) == "(0, -0.1235, 12346)");
  CHECK(channels_text({-1e-5F, 0.25F, 1}) == "(0.000, 0.250, 1.000)");
  CHECK(counted_text(1234567, "span") + ", " + counted_text(1, "span") == "1,234,567 spans, 1 span");
  const std::vector<TextSection> sections{
      {.title = "T", .columns = {"a", "b"}, .rows = {{"n·l", {"10", "2"}}, {"σ", {"3"}}}}};
  CHECK(to_plain_text(sections) == "T\n       a   b\n  n·l  10  2\n  σ    3\n");
}

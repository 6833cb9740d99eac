// A scene as its user describes it: keys and their values, which can be changed, saved and built.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/root.h"
#include "rasterizer/scene/key.h"
#include "rasterizer/scene/scene.h"

namespace scanlight {

struct AnimationInfo {
  std::string name;
  double seconds = 0;
};

// One [[object]] of a scene file. A model may bring several of the scene's objects, and a mere parent none.
struct ObjectNode {
  std::string name{};
  int parent = -1;
  dvec3 scale{1};
  dvec3 rotate{0};
  dvec3 translate{0};
  dmat4 to_parent{1};
  dmat4 to_world{1};  // less BuiltScene::origin
  bool clip_space = false;
  std::vector<vec4> vertices{};  // that the file spells out
  std::size_t first_object = 0;
  std::size_t object_count = 0;
};

struct BuiltScene {
  Scene scene;
  dvec3 origin{0};  // taken off every position, so that floats stay sharp far from (0, 0, 0); mostly zero
  Warnings warnings;
  std::vector<std::filesystem::path> files;  // the scene file, models, materials and textures
  std::vector<AnimationInfo> animations{};   // all that the models have
  double loop_seconds = 0;  // of the longest that the setting `animation` chooses; 0 if nothing moves
  std::vector<ObjectNode> nodes{};
};

// One change to a document, as `--set KEY=VALUE` gives it.
struct Override {
  std::string key;
  std::string value;

  bool operator==(const Override&) const = default;
};

// A table of a scene file, with the keys that mean something for it as it stands.
struct SectionKeys {
  struct Item {
    std::string key;  // for set() and get(): "material.red.diffuse_map.repeat"
    const KeyInfo* info;
  };

  std::string name;   // "render", "camera", "light.0", "material.red", "object.1", "fog", "environment"
  std::string label;  // "spot", "bunny.obj", "torus"; often empty
  std::vector<Item> items;
};

// Copies are cheap and independent, and share the files that were read: a mesh or image that has not
// changed is the same object in every build. One thread at a time may use each copy.
//
// Keys are settings ("shading" or "render.shading") and paths: "camera.fov", "light.0.position",
// "material.red.shininess", "material.red.bump_map.repeat", "object.1.rotate", "fog.mode", "title".
// Everything throws Error for what the user can mend, and then leaves the document as it was.
class SceneDocument {
 public:
  // One scene file, one bundled scene's name or any number of model files, in UTF-8. None is "default".
  // No file outside `root` is read, now or later, but for the bundled ones.
  static SceneDocument open(const std::vector<std::string>& inputs, const Root& root = {});

  // A scene file's text. `file` names it in messages, and its folder anchors relative paths.
  static SceneDocument parse(std::string_view toml, const std::filesystem::path& file = "scene.toml",
                             const Root& root = {});

  const std::vector<std::string>& inputs() const;
  const Root& root() const;
  std::string title() const;  // the file's own, or else its name
  std::string description() const;

  // Empty text gives a key its default back. "light.2" = "spot" adds a light after the last, and
  // "light.2" = "none" removes one.
  void set(std::string_view key, std::string_view text);
  std::string get(std::string_view key) const;  // the value in force: given, default or fitted
  bool is_given(std::string_view key) const;    // by the file or by set()
  const KeyInfo& info(std::string_view key) const;
  std::string full_name(std::string_view key) const;  // "Render.Shadow-Size" is "shadow_size"
  std::vector<SectionKeys> sections() const;

  // These take positions as the built Scene has them, that is, less BuiltScene::origin.
  void set_point(std::string_view key, vec3 point);
  void set_camera(const Camera& camera);
  void reframe();  // fits the camera to the scene again

  // Light N of the document is light N of the built Scene.
  int light_count() const;
  int add_light(LightType type);  // placed where it lights the scene; gives its number
  void remove_light(int index);

  BuiltScene build() const;

  // A scene file that gives the very same picture when saved in `folder`.
  std::string to_toml(const std::filesystem::path& folder) const;

  // What set() changed. Set in this order on the same inputs, they give this document again.
  const std::vector<Override>& overrides() const;

  // The inputs, overrides and root as arguments, unquoted: {"bunny.obj", "--shading", "flat", "--set",
  // "fog.mode=exp"}.
  std::vector<std::string> arguments() const;

  // Whether a file was saved since open() or the last reload(), even one that failed.
  bool changed_on_disk() const;

  // Reads the changed files again and keeps the overrides that still apply.
  void reload();

  SceneDocument(const SceneDocument& other);
  SceneDocument(SceneDocument&&) noexcept;
  SceneDocument& operator=(const SceneDocument& other);
  SceneDocument& operator=(SceneDocument&&) noexcept;
  ~SceneDocument();

 private:
  struct State;
  explicit SceneDocument(State state);
  std::unique_ptr<State> state_;
};

}  // namespace scanlight

#pragma once

#include "rasterizer/io/scene/scene_document.h"
#include "tools/cli/parsing/arguments.h"

namespace scanlight::cli {

// The scene at each frame of a sequence, by --frames, --animate and --orbit. A frame depends on its
// number alone, so any share of a sequence gives the same pictures as the whole.
class Animation {
 public:
  // Throws Error for a key or value that cannot be animated.
  Animation(SceneDocument document, const Arguments& arguments, int frames);

  const BuiltScene& start() const { return start_; }
  BuiltScene scene_at(int frame) const;

 private:
  struct Track {
    std::string key;
    std::string from;
    std::string to;
  };

  Track read_track(const std::string& text) const;
  SceneDocument document_at(double t) const;
  void play_models(const Arguments& arguments);
  void hold_camera();
  void warn_of(const BuiltScene& frame) const;

  SceneDocument document_;
  int frames_;
  double orbit_degrees_ = 0;
  std::vector<Track> tracks_;
  BuiltScene start_;
  Warnings last_warnings_;
};

}  // namespace scanlight::cli

// Turns a snapshot into what the window shows: panes, a step or the fill. It knows nothing of threads.
#pragma once

#include <array>
#include <functional>

#include "rasterizer/inspect/diff/difference.h"
#include "rasterizer/inspect/explain/explain.h"
#include "rasterizer/inspect/figure/figure.h"
#include "rasterizer/inspect/steps/fill_player.h"
#include "rasterizer/inspect/steps/steps.h"
#include "viewer/session/exercise.h"
#include "viewer/session/image_pool.h"
#include "viewer/session/pace.h"
#include "viewer/session/setup.h"

namespace scanlight::viewer {

struct Pick {
  std::size_t pane = 0;
  vec2 place{0};  // from the centre, in heights of the camera's own view: it outlasts any change of shape

  ivec2 pixel(const BuiltPane& built) const {
    const ivec2 size = built.scene.settings.size;
    return glm::clamp(
        ivec2(vec2(size) / 2.0F + (place - vec2(0, built.lowering)) * (size.y / built.widening)), ivec2(0),
        size - 1);
  }

  static vec2 place_of(ivec2 pixel, const BuiltPane& built) {
    const vec2 size = built.scene.settings.size;
    return (vec2(pixel) + 0.5F - size / 2.0F) * (built.widening / size.y) + vec2(0, built.lowering);
  }
};

// What is looked at, within a setup. Changing it builds no scene.
struct Focus {
  std::string stage{};              // a step's name; empty for the first
  std::optional<Camera> outside{};  // for a step seen from outside; none frames it
  std::optional<Pick> pick{};
  std::array<std::optional<Camera>, most_panes>
      figure_cameras{};  // by pane; with none, a figure frames itself
};

struct FigureStyle {
  float text_scale = 1;
  bool is_painted = true;  // or else a pane has only its `figure`, for a front end that shows SVG

  bool operator==(const FigureStyle&) const = default;
};

using FillMove = std::function<void(FillPlayer&)>;

inline FillMove seek_to(double share) {
  return [share](FillPlayer& player) {
    player.seek(std::llround(share * static_cast<double>(player.length())));
  };
}

struct Request {
  std::uint64_t ticket = 0;
  std::shared_ptr<const Snapshot> snapshot{};
  Focus focus{};
  std::vector<FillMove> moves{};
  bool moving = false;      // more will follow at once, so speed comes before detail
  bool is_awaited = false;  // nothing shows meanwhile, so any picture is better than none
  FigureStyle figure_style{};
  int inset_width = 0;  // of the fill's magnified triangle; 0 for none
};

struct PanePicture {
  std::shared_ptr<const Image> image{};  // smaller than the pane while it is coarse
  FrameStats stats{};
  std::optional<Difference> difference{};  // from the first pane
  std::shared_ptr<const Image> heat_map{};
  std::string work{};                      // how often the lighting equation ran
  std::shared_ptr<const Figure> figure{};  // that `image` or `overlay` shows
  std::shared_ptr<const Image> overlay{};
};

struct StepView {
  std::shared_ptr<const std::vector<Step>> all;
  std::size_t index = 0;
  std::optional<Camera> outside{};

  const Step& step() const { return (*all)[index]; }
};

struct FillView {
  std::uint64_t position = 0;
  std::uint64_t length = 0;
  std::size_t pieces = 0;
  std::optional<FillCursor> cursor{};
  std::vector<TextSection> values{};
  std::shared_ptr<const Image> depth{};
  std::shared_ptr<const Image> magnified{};

  double share() const {
    return length == 0 ? 0 : static_cast<double>(position) / static_cast<double>(length);
  }
};

struct Drawing {
  std::shared_ptr<const Snapshot> snapshot{};
  std::vector<PanePicture> panes{};
  bool coarse = false;
  std::shared_ptr<const Explanation> explanation{};
  std::size_t explained_pane = 0;
  std::optional<StepView> steps{};
  std::optional<FillView> fill{};
  Warnings warnings{};
  std::string fault{};  // of a student's task, which was left out

  // The line under a pane's label: the work done, and then the time.
  std::string detail(std::size_t pane, bool with_time) const;

  // Whether its image must not be stretched to fill the pane, as a step's diagram or a shadow map.
  bool has_own_shape(std::size_t pane) const;

  // The first that has a pane of its own, or null.
  const Figure* first_figure() const;
};

enum class Effort {
  sketch,  // quick whatever the scene, since nothing is known of its pace
  draft,   // as coarse as its pace calls for
  whole,
};

// Takes a drawing that is still being refined.
using Preview = std::function<void(Drawing)>;

class Artist {
 public:
  // Unless this is the whole, the whole is to follow.
  Effort first_effort(const Request& request);

  // Gives nothing once `cancel` is set. Throws Error for a scene that cannot be drawn.
  std::optional<Drawing> draw(const Request& request, Effort effort, const std::atomic<bool>& cancel,
                              const Preview& preview);

 private:
  struct Easel {
    Renderer renderer;
    Frame frame;
    Pace pace;
    RendererKind kind = RendererKind::raster;
  };

  int coarseness(const Request& request, std::size_t pane) const;
  bool wants_draft(const Request& request);
  PanePicture draw_scene(const Request& request, Effort effort, int coarse, const std::atomic<bool>& cancel,
                         const Preview& preview, Drawing& drawing);
  bool draw_panes(const Request& request, Effort effort, const std::atomic<bool>& cancel,
                  const Preview& preview, Drawing& drawing);
  void show_so_far(const Drawing& drawing, const Image& picture, const Preview& preview) const;
  void draw_figures(const Request& request, Effort effort, const std::atomic<bool>& cancel);
  void add_figures(Drawing& drawing) const;
  void explain(const Pick& pick, Drawing& drawing);
  void draw_step(const Request& request, Effort effort, Drawing& drawing);
  void sketch_fill(const Request& request, Drawing& drawing) const;
  void draw_fill(const Request& request, Drawing& drawing);

  std::array<Easel, most_panes> easels_;
  Renderer figure_renderer_;
  std::vector<PanePicture> figures_;  // by pane
  ImagePool pictures_;
  std::shared_ptr<const Exercise> exercise_;
  std::unique_ptr<StudentRenderer> student_;

  // Each of these was made from `snapshot_`, or is absent.
  std::shared_ptr<const Snapshot> snapshot_;
  std::optional<Drawing> finished_panes_;
  std::vector<PanePicture> drafted_panes_;
  std::optional<Steps> steps_;
  std::optional<std::pair<OutsideKind, OutsideView>> outside_;
  std::optional<FillPlayer> player_;
  double filled_ = 0;  // the share of the fill that was done, which carries over to the next snapshot
};

}  // namespace scanlight::viewer

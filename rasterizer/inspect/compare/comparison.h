// One scene drawn several ways, each way measured against a reference if one is asked for.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rasterizer/inspect/diff/difference.h"
#include "rasterizer/io/scene/scene_document.h"

namespace scanlight {

// A key of the scene and the values to give it. With no values, it takes each of its choices.
struct Variation {
  std::string key;
  std::vector<std::string> values{};
};

struct CompareRequest {
  std::vector<Variation> variations{};  // the columns, then the rows; none is flat, Gouraud and Phong
  std::vector<Override> against{};      // a panel's reference is that same panel with these changes
  int tolerance = default_tolerance;

  // Called with the files that each panel or reference reads, before any is drawn.
  std::function<void(const std::vector<std::filesystem::path>&)> on_files{};

  // Called with the pictures' sizes before any is drawn, and then after each panel.
  std::function<void(const std::vector<ivec2>&)> on_start{};
  std::function<void()> on_panel{};
};

struct PanelError {
  std::size_t reference = 0;  // an index into Comparison::references
  Difference difference{};
  double ssim = 1;
};

struct Panel {
  std::string name{};                // for a picture that settings do not describe, such as a file
  std::vector<Override> settings{};  // what sets it apart from the others
  Image picture{};
  std::optional<double> ms{};  // the quickest of a few frames
  std::optional<PanelError> error{};
  std::string work{};  // as work_text gives it

  std::string label() const;  // its name, or "shading = flat, filter = nearest"
};

struct Comparison {
  std::string title{};
  std::string subtitle{};
  std::vector<Panel> panels{};      // row by row
  std::vector<Panel> references{};  // each picture once, however many panels share it
  int columns = 0;                  // 0 leaves the choice to the sheet
  int tolerance = default_tolerance;
  Warnings warnings{};
  bool shows_times = true;

  // "231 vertices lit, 4.2 ms". Times come last, since the machine's other work sways them.
  std::string cost_of(const Panel& panel) const;

  // Sets the panel's error. The two pictures must have one size.
  void measure(Panel& panel, std::size_t reference) const;
};

// Every value is checked before the first frame is drawn. Throws Error.
Comparison compare(const SceneDocument& document, const CompareRequest& request);

}  // namespace scanlight

#include "viewer/session/history.h"

namespace scanlight::viewer {

struct Revision {
  std::uint64_t gesture;
  bool changes_camera;
  SceneDocument document;
  std::vector<Pane> panes;
  PaneLayout layout;
  int columns;
  int pixel_size;
  bool has_own_figure;
};

namespace {

std::shared_ptr<const Revision> revision_of(const Setup& setup, std::uint64_t gesture, bool changes_camera) {
  return std::make_shared<const Revision>(Revision{gesture, changes_camera, setup.document, setup.panes,
                                                   setup.layout, setup.columns, setup.pixel_size,
                                                   setup.has_own_figure});
}

void travel(Setup& setup, Revisions& from, Revisions& to) {
  if (from.empty()) return;
  Revision wanted = *from.back();
  from.pop_back();
  to.push_back(revision_of(setup, 0, wanted.changes_camera));
  for (const auto& [key, value] : setup.document.overrides())
    if (!wanted.changes_camera && key.starts_with("camera.")) wanted.document.set(key, value);
  setup.document = std::move(wanted.document);
  if (wanted.panes.size() != setup.panes.size()) setup.chosen_pane = every_pane;
  setup.panes = std::move(wanted.panes);
  setup.layout = wanted.layout;
  setup.columns = wanted.columns;
  setup.pixel_size = wanted.pixel_size;
  setup.has_own_figure = wanted.has_own_figure;
}

}  // namespace

void remember(Setup& setup, std::uint64_t gesture, bool changes_camera) {
  constexpr std::size_t most = 200;
  setup.future.clear();
  if (!setup.past.empty() && setup.past.back()->gesture == gesture) return;
  if (setup.past.size() == most) setup.past.erase(setup.past.begin());
  setup.past.push_back(revision_of(setup, gesture, changes_camera));
}

void undo(Setup& setup) { travel(setup, setup.past, setup.future); }
void redo(Setup& setup) { travel(setup, setup.future, setup.past); }

}  // namespace scanlight::viewer

// A session on a web page: the page's own, or an element's.
#pragma once

#include "viewer/session/hand.h"
#include "viewer/web/bindings/json.h"

namespace scanlight::viewer::web {

struct View {
  View(Snapshot first, std::function<void()> ring)
      : session(std::move(first), std::move(ring), Threads::none) {}

  Session session;
  Hand hand{session};
  vec2 pointer{-1000};
  float em = 16;  // of the text in marks, in pixels of the area
  Fonts fonts;
  std::string opening_error;  // a part of the link or an attribute that was passed over

  // What the page has asked to be told.
  std::optional<std::vector<std::string>> listed_keys;
  std::string listed_section;

  // As the scene or the lesson's page began. A link holds only what differs.
  std::vector<Override> first_overrides;
  Json first_look;

  Json sent = Json::object();
  std::shared_ptr<const Drawing> sent_drawing;
};

// state.cpp

// Throws Error if the scene or lesson cannot be opened.
std::unique_ptr<View> open_view(const Json& state, ivec2 area, std::function<void()> ring);
Json state_of(const View& view);

// The scene of a state, at its own size. Throws Error for any setting that is wrong.
SceneDocument document_of(const Json& state);

// commands.cpp

void obey(View& view, const std::string& op, const Json& command);
ivec2 area_in(const Json& request);
void set_density(View& view, float density);  // pixels of the area to a CSS pixel

// update.cpp

// The parts that have changed since the last call.
Json update_of(View& view);

// frame.cpp

Json frame_json(const Drawing& drawing, bool shows_times);

// queries.cpp. Their pictures are kept in `pictures`.

Json catalog_json();
Json figures_json();
Json render_json(const Json& request, std::vector<Image>& pictures);
Json diagnosis_json(const Json& state, const std::string& path, std::vector<Image>& pictures);

}  // namespace scanlight::viewer::web

// What a front end needs to show a control for a key. Names, ranges and help come from the keys' own tables.
#pragma once

#include "rasterizer/scene/keys/settings_table.h"
#include "viewer/session/session.h"

namespace scanlight::viewer {

struct Control {
  std::string key;  // for Session::set
  std::string label;
  std::string help;
  const KeyInfo* info;
  std::string value;
  double number = 0;  // the value; or, if that is a word such as "auto", the number to start from
  std::optional<Range> slider{};
  bool logarithmic = false;
  double step = 0;  // of a number that is dragged, for each pixel

  std::vector<double> components() const;  // of a vector
  std::optional<vec3> color() const;       // none for a word such as "transparent"
};

Control control_for(Session& session, const std::string& key, const KeyInfo& info, std::string_view label);
Control control_for(Session& session, const Setting& setting);

// For a key as a lesson names it. None if the scene has no such key.
std::optional<Control> control_for(Session& session, const std::string& key);

// Those of the lesson's page, and of a figure that the user opened.
std::vector<std::string> page_control_keys(const Session& session);

// Their controls; none while the page is on its way.
std::vector<Control> page_controls(Session& session);

// What a lecture changes most comes first. Any other group follows in the table's order.
std::vector<const Setting*> settings_by_group();

// The key's range, with both ends allowed.
Range closed_range(const KeyInfo& info);

// The nearest value that the key takes.
std::string number_text(const KeyInfo& info, double number);

}  // namespace scanlight::viewer

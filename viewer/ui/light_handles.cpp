// Handles by which lights are dragged about the picture.
#include <fmt/core.h>

#include <algorithm>

#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

void draw_handle(const Desk& desk, vec2 at, const Grip& grip, bool is_lit) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float radius = desk.em(is_lit ? 0.8F : 0.7F);
  for (int ray = 0; ray < 8; ++ray) {
    const vec2 direction(std::cos(ray * pi / 4), std::sin(ray * pi / 4));
    outlined_line(at + 1.25F * radius * direction, at + 1.65F * radius * direction,
                  is_lit ? ink::mark : ink::text, 0.1F * desk.em());
  }
  list.AddCircleFilled(im(at), radius + 1.5F, ink::backdrop);
  list.AddCircleFilled(im(at), radius, im(grip.color));
  const std::string number = std::to_string(grip.number);
  const vec2 size = to_vec2(desk.theme.bold->CalcTextSizeA(desk.em(), FLT_MAX, 0, number.c_str()));
  list.AddText(desk.theme.bold, desk.em(), im(glm::round(at - size / 2.0F)), ink::backdrop, number.c_str());
}

void draw_beam(vec2 from, vec2 to, float dash) {
  const float length = glm::distance(from, to);
  for (int i = 2; (2 * i + 1) * dash < std::min(length, 1e4F); ++i)
    outlined_line(glm::mix(from, to, 2 * i * dash / length), glm::mix(from, to, (2 * i + 1) * dash / length),
                  ink::mark, 1.5F);
}

}  // namespace

void draw_grips(Desk& desk, vec2 origin, const std::optional<Grip>& lit) {
  if (lit && lit->aim) draw_beam(origin + lit->at, origin + *lit->aim, desk.em(0.4F));
  for (const Grip& grip : desk.hand.grips()) {
    draw_handle(desk, origin + grip.at, grip, lit && lit->label == grip.label);
    if (desk.places)
      (*desk.places)[fmt::format("handle {}", grip.number)] = {origin + grip.at - 1.0F, ivec2(2)};
  }
}

}  // namespace scanlight::viewer

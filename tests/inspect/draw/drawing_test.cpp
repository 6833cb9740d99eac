#include "rasterizer/inspect/draw/labels.h"
#include "tests/support/catch.h"

using namespace scanlight;

TEST_CASE("A drawing gives the same shapes as a picture and as SVG") {
  constexpr Rgba8 red{255, 0, 0};
  Drawing drawing{.size = {20, 10}, .background = no_color};
  drawing.clip(Box{{0, 0}, {6, 10}});
  drawing.box({{2, 2}, {12, 8}}, red);
  drawing.line({0, 0}, {infinity, 3}, {});
  const Image picture = to_image(drawing);
  CHECK((picture.at(5, 5) == red && picture.at(6, 5) == no_color && picture.at(1, 5) == no_color));
  CHECK(to_svg(drawing).ends_with(R"(</desc>
<svg x="0" y="0" width="6" height="10" viewBox="0 0 6 10" overflow="hidden">
<polygon points="2,2 12,2 12,8 2,8" fill="#ff0000"/>
</svg>
</svg>
)"));
}

TEST_CASE("Text in an SVG stays text") {
  Drawing drawing{.size = {200, 40}, .title = "a < b"};
  drawing.text({0, 20}, "</text><script>\x01&", {});
  CHECK(contains(to_svg(drawing), ">&lt;/text&gt;&lt;script&gt; &amp;</text>"));
  CHECK(contains(to_svg(drawing), "<title>a &lt; b</title>"));
}

TEST_CASE("Labels at one point keep apart and inside, and avoid a line") {
  Drawing drawing{.size = {200, 120}};
  const Box page{vec2(0), drawing.size};
  const std::vector<Label> crowd(5, {"crowded", {198, 2}, {1, -1}, {12}});
  place_labels(drawing, crowd, page, palette::paper);
  drawing.line({0, 88}, {100, 88}, {});
  place_labels(drawing, std::vector<Label>{{"off the line", {50, 100}, {0, -1}, {12}}}, page, palette::paper);
  std::vector<Box> boxes{{{0, 88}, {100, 88.1F}}};
  for (const Drawing::Shape& shape : drawing.shapes) {
    const auto* text = std::get_if<Drawing::Text>(&shape);
    if (!text) continue;
    const Box box = box_of(*text);
    CHECK((page.holds(box.low) && page.holds(box.high)));
    for (const Box& other : boxes) CHECK(!box.meets(other));
    boxes.push_back(box);
  }
  CHECK(boxes.size() == 7);
}

TEST_CASE("Every face has the symbols of the lectures") {
  const auto drawn = [](const char* symbol, Face face) {
    Canvas canvas(40, 40);
    canvas.text({5, 20}, symbol, {24, palette::ink, face});
    return canvas.take();
  };
  for (const Face face : {Face::regular, Face::bold, Face::mono})
    for (const char* symbol : {"⊗", "⊥", "⇒", "ᵀ", "ˢ", "└"})
      CHECK(drawn(symbol, face) != drawn("\U0010FFFD", face));
}

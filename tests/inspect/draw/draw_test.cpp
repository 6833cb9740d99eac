#include <cmath>

#include "rasterizer/inspect/draw/canvas.h"
#include "rasterizer/inspect/draw/html.h"
#include "tests/support/catch.h"

using namespace scanlight;

namespace {

constexpr Rgba8 black{0, 0, 0}, white{255, 255, 255};

// The area, in pixels, that `draw` paints white on black.
template <class Draw>
double painted_area(Draw draw) {
  Canvas canvas(100, 80, black);
  draw(canvas);
  double sum = 0;
  for (const Rgba8 pixel : canvas.image().pixels) sum += pixel.r / 255.0;
  return sum;
}

Image row_of(const std::vector<Rgba8>& pixels) {
  Image row(static_cast<int>(pixels.size()), 1);
  row.pixels = pixels;
  return row;
}

}  // namespace

TEST_CASE("shapes cover the area that geometry gives them") {
  const auto about = [](double area) { return Approx(area).epsilon(0.01); };
  CHECK(painted_area([](Canvas& c) { c.fill({10, 10, 7, 3}, white); }) == 21);
  CHECK(painted_area([](Canvas& c) { c.frame({10, 10, 7, 3}, white, 2); }) == 11 * 7 - 21);
  CHECK(painted_area([](Canvas& c) { c.disc({40.3F, 40.6F}, 20, white); }) == about(pi * 400));
  CHECK(painted_area([](Canvas& c) { c.circle({40, 40}, 20, {white, 2}); }) == about(2 * pi * 20 * 2));
  CHECK(painted_area([](Canvas& c) {
          c.rounded_box({10, 10}, {60, 40}, 10, white);
        }) == about(1500 - 400 + pi * 100));
  CHECK(painted_area([](Canvas& c) {
          c.polygon({{5.5F, 5.25F}, {65.5F, 5.25F}, {30, 45.25F}}, white);
        }) == about(1200));
  CHECK(painted_area([](Canvas& c) { c.line({10, 10}, {70, 55}, {white, 4}); }) == about(75 * 4 + pi * 4));
  CHECK(painted_area([](Canvas& c) { c.line({0, 10}, {100, 10}, {white, 2, 5}); }) == about(100));
}

TEST_CASE("a polyline blends once where its segments meet") {
  Canvas canvas(20, 20, black);
  canvas.polyline({{2, 10}, {10, 10}, {10, 2}}, {{255, 255, 255, 128}, 4});
  CHECK(canvas.image().at(9, 9) == Rgba8{128, 128, 128});
}

TEST_CASE("drawing stays inside the picture and the clip") {
  CHECK(painted_area([](Canvas& c) {
          c.polygon({{-1e9F, -1e9F}, {1e9F, -1e9F}, {0, 1e9F}}, white);
        }) == 8000);
  CHECK(painted_area([](Canvas& c) { c.line({-1e9F, 10}, {1e9F, 10}, {white, 2}); }) == 200);
  CHECK(painted_area([](Canvas& c) { c.paste(Image(10, 10, white), -7, 76); }) == 12);
  CHECK(painted_area([](Canvas& c) { c.clip({95, 5, 50, 2}), c.disc({50, 40}, 500, white); }) == 10);
  CHECK(painted_area([](Canvas& c) {
          for (const float far : {infinity, std::nanf("")}) {
            c.line({1, 1}, {far, 5}, {white});
            c.polygon({{0, 0}, {50, 0}, {far, far}}, white);
            c.disc({far, 5}, 3, white);
            c.text({5, far}, "lost", {16, white});
          }
        }) == 0);
}

TEST_CASE("pictures are cut, enlarged and averaged") {
  const Rgba8 red{255, 0, 0}, clear{0, 0, 0, 0};
  CHECK(cropped(row_of({black, white}), {1, 0, 2, 1}) == row_of({white, clear}));
  CHECK(magnified(row_of({black, white}), 2).pixels ==
        std::vector{black, black, white, white, black, black, white, white});
  CHECK(resized(row_of({black, white, white}), 2, 1) == row_of({{85, 85, 85}, white}));
  CHECK(resized(row_of({red, clear}), 1, 1) == row_of({{255, 0, 0, 128}}));
}

TEST_CASE("text is placed as its style says") {
  for (const auto& [align, share_on_left] :
       {std::pair{Align::left, 0.0}, {Align::center, 0.5}, {Align::right, 1.0}}) {
    const TextStyle style{20, white, Face::regular, align};
    const double all = painted_area([&](Canvas& c) { c.text({50, 40}, "HH", style); });
    const double left = painted_area([&](Canvas& c) {
      c.clip({0, 0, 50, 80}), c.text({50, 40}, "HH", style);
    });
    const double top = painted_area([&](Canvas& c) {
      c.clip({0, 0, 100, 40}), c.text({50, 40}, "HH", style);
    });
    CHECK(all > 50);
    CHECK(left / all == Approx(share_on_left).margin(0.02));
    CHECK(top / all == Approx(0.5).margin(0.15));
  }
}

TEST_CASE("text is measured, cut and wrapped by characters, not by bytes") {
  const Fonts fonts;
  const TextStyle mono{.size = 20, .face = Face::mono};
  const float letter = fonts.width("a", mono);
  CHECK(fonts.width("é→σ", mono) == Approx(3 * letter));
  CHECK(fonts.width("caf\xE9", mono) == Approx(4 * letter));
  CHECK(fonts.shortened("ééééé", mono, 5.5F * letter) == "ééééé");
  CHECK(fonts.shortened("ééééé", mono, 3.5F * letter) == "éé…");
  CHECK(fonts.wrapped("one two three\nx", mono, 7.5F * letter) ==
        std::vector<std::string>{"one two", "three", "x"});
}

TEST_CASE("users' text stays text in a page") {
  CHECK(escape_html("<a href=\"x\">R&D's</a>") == "&lt;a href=&quot;x&quot;&gt;R&amp;D&#39;s&lt;/a&gt;");
  CHECK(escape_html("caf\xE9 σ") == "café σ");
  CHECK(contains(html_document({.title = "</title>"}), "<title>&lt;/title&gt;</title>"));
  const std::string_view file = "<!-- a -->\n<i>{x}</i>\n<!-- b -->\n<b>{x}</b>\n";
  CHECK(fill_template(file, "a", {{"x", "<{x}>"}}).markup == "<i>&lt;{x}&gt;</i>\n");
  CHECK(fill_template(file, "b", {{"x", Html{"<br>"}}}).markup == "<b><br></b>\n");
  CHECK(css_color({0, 114, 178}) == "#0072b2");
  CHECK(png_data_uri(Image(1, 1)).starts_with("data:image/png;base64,iVBORw0KGgo"));
}

#include "tools/bench/chart.h"

#include <fmt/core.h>

#include <cmath>

#include "embedded/chart.css.h"
#include "rasterizer/inspect/draw/html.h"
#include "rasterizer/scene/keys/settings_table.h"

namespace scanlight::bench {
namespace {

constexpr double chart_width = 720, margin = 24;
constexpr double bars_left = 146, bars_width = 340, bars_top = 100;
constexpr double row_height = 30, bar_height = 18;
constexpr double ours_column = 612, theirs_column = chart_width - margin;

class Chart {
 public:
  Chart(double longest, std::size_t rows)
      : unit_(bars_width / longest), bottom_(bars_top + row_height * static_cast<double>(rows) + 8) {}

  void label(double x, double y, std::string_view classes, std::string_view text) {
    body_ +=
        fmt::format("<text x='{:.1f}' y='{:.1f}' class='{}'>{}</text>\n", x, y, classes, escape_xml(text));
  }

  void bar(double top, std::string_view name, double ratio, bool stands_out) {
    label(bars_left - 10, top + 14, stands_out ? "end bold" : "end", name);
    body_ += fmt::format("<rect x='{}' y='{}' width='{:.1f}' height='{}' rx='2' fill='{}'/>\n", bars_left,
                         top, ratio * unit_, bar_height, stands_out ? "#e8871e" : "#3b7dd8");
    label(bars_left + std::max(ratio, 1.0) * unit_ + 7, top + 14, "bold", fmt::format("{:.1f}×", ratio));
  }

  void mark_llvmpipe() {
    body_ += fmt::format("<path d='M{:.1f} {}V{}' stroke='#1f2328' stroke-dasharray='3 3'/>\n",
                         bars_left + unit_, bars_top - 8, bottom_ - 4);
    label(bars_left + unit_, bars_top - 14, "note middle", "llvmpipe = 1");
  }

  // On a card of its own, so that it reads on a dark page too.
  std::string svg() const {
    const double height = bottom_ + 12;
    return fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}'>\n"
        "<style>\n{2}</style>\n"
        "<rect x='0.5' y='0.5' width='{3}' height='{4}' rx='8' fill='#fff' stroke='#d0d7de'/>\n{5}</svg>\n",
        chart_width, height, embedded::chart_css, chart_width - 1, height - 1, body_);
  }

 private:
  double unit_;  // the length of a bar as fast as llvmpipe
  double bottom_;
  std::string body_;
};

}  // namespace

std::string race_chart(std::span<const Race> races) {
  double longest = 1;
  for (const Race& race : races) longest = std::max(longest, race.ratio());
  Chart chart(longest, races.size() + 1);

  const Race& first = races.front();
  chart.label(margin, 34, "title", "scanlight's speed, as a multiple of llvmpipe's");
  chart.label(margin, 54, "note",
              fmt::format("{} thread{}, {}; against {}", first.stats.threads,
                          first.stats.threads == 1 ? "" : "s", name_of(first.stats.simd), first.driver));
  chart.label(ours_column, bars_top - 14, "note end", "scanlight");
  chart.label(theirs_column, bars_top - 14, "note end", "llvmpipe");

  double top = bars_top;
  for (const Race& race : races) {
    chart.bar(top, race.name, race.ratio(), false);
    chart.label(ours_column, top + 14, "end", fmt::format("{:.1f} ms", race.scanlight_ms));
    chart.label(theirs_column, top + 14, "end", fmt::format("{:.1f} ms", race.llvmpipe_ms()));
    top += row_height;
  }
  chart.bar(top + 8, "geometric mean", geometric_mean_ratio(races), true);
  chart.mark_llvmpipe();
  return chart.svg();
}

}  // namespace scanlight::bench

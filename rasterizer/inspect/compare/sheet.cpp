#include "rasterizer/inspect/compare/sheet.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/inspect/compare/sheet_layout.h"

namespace scanlight {
namespace {

// A stretch of a line that is either strong or muted.
struct TextRun {
  std::string text;
  bool strong = false;
};
using TextLine = std::vector<TextRun>;

TextLine label_of(const SheetLayout::Cell& cell) {
  TextLine line;
  if (!cell.panel->name.empty()) {
    line.push_back({cell.panel->name, true});
  } else if (cell.is_reference) {
    line.push_back({"reference: "});
  }
  const char* gap = "";
  for (const auto& [key, value] : cell.panel->settings) {
    line.insert(line.end(), {{gap + key + " "}, {value, true}});
    gap = "   ";
  }
  return line;
}

TextLine figures_of(const PanelError& error) {
  return {{percent_text(error.difference.wrong_percent()) + " wrong", true},
          {fmt::format("   PSNR {}   SSIM {}", psnr_text(error.difference.psnr), ssim_text(error.ssim))}};
}

class SheetPainter {
 public:
  SheetPainter(const Comparison& comparison, const Closeups& closeups)
      : comparison_(comparison),
        closeups_(comparison, closeups),
        layout_(lay_out_sheet(comparison, closeups)),
        canvas_(layout_.size.x, layout_.size.y),
        unit_(layout_.unit) {
    // One size serves every label, so that the longest decides.
    label_size_ = 20 * unit_, figures_size_ = 15 * unit_;
    for (const SheetLayout::Cell& cell : layout_.cells) {
      label_size_ = size_to_fit(label_of(cell), label_size_, layout_.cell_width);
      if (cell.panel->error)
        figures_size_ = size_to_fit(figures_of(*cell.panel->error), figures_size_, layout_.cell_width);
    }
  }

  Sheet paint() {
    Sheet sheet;
    draw_title();
    for (const SheetLayout::Cell& cell : layout_.cells) {
      const PixelRect place = draw_cell(cell);
      if (!cell.is_reference) sheet.places.push_back(place);
    }
    if (layout_.legend.width > 0) draw_legend();
    sheet.picture = canvas_.take();
    return sheet;
  }

 private:
  static TextStyle style_of(const TextRun& run, float size) {
    return run.strong ? TextStyle{size, palette::ink, Face::bold} : TextStyle{size, palette::muted};
  }

  float size_to_fit(const TextLine& line, float size, float room) const {
    float width = 0;
    for (const TextRun& run : line) width += canvas_.fonts().width(run.text, style_of(run, size));
    return width > room - 1 ? std::max(size * (room - 1) / width, 10 * unit_) : size;
  }

  // What is too long even at the smallest size is cut short.
  void write(const TextLine& line, vec2 at, float size, float room) {
    for (const TextRun& run : line) {
      const std::string shown = canvas_.fonts().shortened(run.text, style_of(run, size), room);
      const float width = canvas_.text(at, shown, style_of(run, size));
      if (shown != run.text) return;
      at.x += width, room -= width;
    }
  }

  void draw_title() {
    if (comparison_.title.empty()) return;
    const TextLine title{{comparison_.title, true}};
    const float room = layout_.size.x - 2 * layout_.margin, size = size_to_fit(title, 27 * unit_, room);
    write(title, {layout_.margin, 34 * unit_}, size, room);
    const TextStyle small{15 * unit_, palette::muted, Face::regular, Align::right};
    const float left_over =
        room - canvas_.fonts().width(comparison_.title, style_of(title[0], size)) - 30 * unit_;
    canvas_.text({layout_.margin + room, 38 * unit_},
                 canvas_.fonts().shortened(comparison_.subtitle, small, left_over), small);
  }

  PixelRect paste_enlarged(const Image& picture, PixelRect room) {
    const int factor = std::min(room.width / picture.width, room.height / picture.height);
    const int width = picture.width * factor, height = picture.height * factor;
    const PixelRect place{room.x + (room.width - width) / 2, room.y + (room.height - height) / 2, width,
                          height};
    canvas_.frame(place, palette::rule, static_cast<int>(unit_));
    canvas_.paste(magnified(picture, factor), place.x, place.y);
    return place;
  }

  PixelRect draw_cell(const SheetLayout::Cell& cell) {
    const Panel& panel = *cell.panel;
    const auto in_cell = [&](PixelRect part) {
      return PixelRect{cell.corner.x + part.x, cell.corner.y + part.y, part.width, part.height};
    };
    const auto above = [&](PixelRect part, float units) {
      return vec2(cell.corner) + vec2(0, part.y - units * unit_);
    };

    write(label_of(cell), above(layout_.picture, 17 + layout_.cost_room), label_size_, layout_.cell_width);
    write({{comparison_.cost_of(panel)}}, above(layout_.picture, 14), std::min(16 * unit_, label_size_),
          layout_.cell_width);
    const PixelRect place = paste_enlarged(panel.picture, in_cell(layout_.picture));
    closeups_.mark(canvas_, place, unit_);
    if (layout_.inset.width > 0) closeups_.draw_inset(canvas_, in_cell(layout_.inset), panel, unit_);
    if (layout_.plot.width > 0) {
      const TextLine caption{{closeups_.profile_caption(panel)}};
      write(caption, above(layout_.plot, 13), size_to_fit(caption, 14 * unit_, layout_.cell_width),
            layout_.cell_width);
      closeups_.draw_profile(canvas_, in_cell(layout_.plot), panel, unit_);
    }
    if (panel.error) {
      const Image& reference = comparison_.references[panel.error->reference].picture;
      write(figures_of(*panel.error), above(layout_.error_map, 14), figures_size_, layout_.cell_width);
      paste_enlarged(heat_map(panel.picture, reference, comparison_.tolerance), in_cell(layout_.error_map));
    }
    return place;
  }

  // The words go beside the scale in a flat legend, and under it in a tall one.
  void draw_legend() {
    const PixelRect area = layout_.legend;
    const int bar = std::min(area.width, layout_.scaled(340));
    draw_error_scale(canvas_, {area.x, area.y}, bar, unit_);
    const bool beside = area.height < layout_.scaled(60);
    vec2 at = vec2(area.x, area.y) + (beside ? vec2(bar + 20 * unit_, 7 * unit_) : vec2(0, 52 * unit_));
    const TextStyle style{14 * unit_, palette::muted};
    const std::string words =
        "Error against " + reference_words() + ".\n" + tolerance_text(comparison_.tolerance);
    for (const std::string& line : canvas_.fonts().wrapped(words, style, area.right() - at.x)) {
      if (at.y < area.bottom()) canvas_.text(at, line, style);
      at.y += 19 * unit_;
    }
  }

  // What every reference has in common.
  std::string reference_words() const {
    Panel common{.name = comparison_.references[0].name, .settings = comparison_.references[0].settings};
    for (const Panel& reference : comparison_.references) {
      std::erase_if(common.settings, [&](const Override& change) {
        return std::ranges::count(reference.settings, change) == 0;
      });
    }
    return common.label();
  }

  const Comparison& comparison_;
  CloseupPainter closeups_;
  SheetLayout layout_;
  Canvas canvas_;
  float unit_;
  float label_size_ = 0, figures_size_ = 0;
};

}  // namespace

Sheet draw_sheet(const Comparison& comparison, const Closeups& closeups) {
  return SheetPainter(comparison, closeups).paint();
}

}  // namespace scanlight

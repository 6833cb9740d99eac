#include "rasterizer/inspect/figure/notes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/common/number_text.h"

namespace scanlight {
namespace {

// All in ems.
constexpr float row_pitch = 1.32F;
constexpr float cell_gap = 0.8F;
constexpr float swatch_room = 1.25F;
constexpr vec2 table_gap(1.5F, 0.6F);
constexpr float longest_text = 24;

struct Table {
  Table(const Fonts& fonts, TextSection given) : section(std::move(given)) {
    const auto fitted = [&](std::string& text, Face face = Face::regular) {
      text = fonts.shortened(text, {100, {}, face}, 100 * longest_text);
      return fonts.width(text, {100, {}, face}) / 100;
    };
    if (!section.columns.empty()) section.rows.insert(section.rows.begin(), {.cells = section.columns});
    size.x = fitted(section.title, Face::bold);
    float labels = 0;
    std::vector<float> widths;
    for (TextRow& row : section.rows) {
      const float label = fitted(row.label) + (row.swatch ? swatch_room : 0);
      size.x = std::max(size.x, label);
      if (!row.cells.empty()) labels = std::max(labels, label);
      widths.resize(std::max(widths.size(), row.cells.size()));
      for (std::size_t i = 0; i < row.cells.size(); ++i)
        widths[i] = std::max(widths[i], fitted(row.cells[i]));
    }
    float end = labels > 0 ? labels : section.is_matrix ? -0.3F : -cell_gap;
    for (const float width : widths) ends.push_back(end += cell_gap + width);
    size = {std::max(size.x, end + (section.is_matrix ? 0.5F : 0)),
            row_pitch * static_cast<float>(section.rows.size() + (section.title.empty() ? 0 : 1))};
  }

  void draw(Drawing& drawing, vec2 corner, float em) const {
    float y = corner.y + row_pitch * em / 2;
    if (!section.title.empty())
      drawing.text({corner.x, y}, section.title, {em, palette::ink, Face::bold}), y += row_pitch * em;
    if (section.is_matrix) {
      const float top = y - 0.55F * em, bottom = y + (3 * row_pitch + 0.55F) * em,
                  right = corner.x + (ends.back() + 0.5F) * em;
      for (const auto& [x, lip] : {std::pair{corner.x, 0.3F * em}, {right, -0.3F * em}})
        drawing.polyline({{x + lip, top}, {x, top}, {x, bottom}, {x + lip, bottom}},
                         {palette::ink, std::max(em / 16, 1.0F)});
    }
    for (const TextRow& row : section.rows) {
      const bool is_heading = !section.columns.empty() && &row == &section.rows.front();
      if (row.swatch)
        drawing.box({{corner.x, y - 0.45F * em}, {corner.x + 0.9F * em, y + 0.45F * em}}, *row.swatch,
                    {palette::muted, 0.7F});
      drawing.text({corner.x + (row.swatch ? swatch_room * em : 0), y}, row.label, {em});
      for (std::size_t i = 0; i < row.cells.size(); ++i)
        drawing.text({corner.x + ends[i] * em, y}, row.cells[i],
                     {em, is_heading ? palette::muted : palette::ink, Face::regular, Align::right});
      y += row_pitch * em;
    }
  }

  TextSection section;
  std::vector<float> ends;  // of the columns of cells
  vec2 size{0};
};

struct Arrangement {
  bool beside = true;
  float em = 0;
  std::vector<vec2> corners{};  // of the first few tables, in pixels
  vec2 size{0};
  float merit = -1;
};

// The tables in columns of at most that height.
Arrangement in_columns(std::span<const Table> tables, float em, float height) {
  Arrangement flow{.em = em};
  vec2 at(0);
  for (const Table& table : tables) {
    if (at.y > 0 && at.y + table.size.y * em > height) at = {flow.size.x + table_gap.x * em, 0};
    flow.corners.push_back(at);
    flow.size = glm::max(flow.size, at + table.size * em);
    at.y += (table.size.y + table_gap.y) * em;
  }
  return flow;
}

Box stage_left_by(const Arrangement& notes, Box room) {
  if (notes.corners.empty()) return room;
  room.high -= notes.beside ? vec2(notes.size.x + notes.em, 0) : vec2(0, notes.size.y + 0.5F * notes.em);
  return room;
}

// Large text, a large figure and all of the tables each count for something.
Arrangement best_arrangement(std::span<const Table> tables, const Box& room, float em, float aspect) {
  Arrangement best;
  for (std::size_t count = 1; count <= tables.size(); ++count) {
    for (int step = 0; step < 12; ++step) {
      const float size = em * (1 - 0.05F * static_cast<float>(step));
      if (size < (count == 1 ? 7 : 9)) break;
      for (const float share : {1.0F, 0.5F, 0.4F, 0.3F, 0.2F}) {
        Arrangement notes = in_columns(tables.first(count), size, share * room.size().y);
        notes.beside = share == 1;
        const vec2 most = room.size() * (notes.beside ? vec2(0.52F, 1) : vec2(1, 0.52F));
        if (notes.size.x > most.x || notes.size.y > most.y) continue;
        const float shown = stage_left_by(notes, room).fitted({aspect, 1}).size().y;
        notes.merit = std::pow(size, 1.15F) * shown * std::sqrt(static_cast<float>(count));
        if (notes.merit > best.merit) best = std::move(notes);
      }
    }
  }
  return best;
}

std::string with_minus(std::string text) {
  if (!text.starts_with('-')) return text;
  return (text.find_first_not_of("-0.") == text.npos ? "" : "−") + text.substr(1);
}

}  // namespace

NotesPlace draw_notes(Drawing& drawing, const Box& room, std::vector<TextSection> notes, float em,
                      float aspect) {
  std::vector<Table> tables;
  tables.reserve(notes.size());
  for (TextSection& section : notes) tables.emplace_back(drawing.fonts, std::move(section));
  const Arrangement best = best_arrangement(tables, room, em, aspect);
  const vec2 corner =
      best.beside ? vec2(room.high.x - best.size.x, room.low.y) : vec2(room.low.x, room.high.y - best.size.y);
  for (std::size_t i = 0; i < best.corners.size(); ++i)
    tables[i].draw(drawing, corner + best.corners[i], best.em);
  const vec2 spare = corner + (best.beside ? vec2(0, best.size.y + em) : vec2(best.size.x + em, 0));
  return {stage_left_by(best, room),
          best.corners.empty() || room.high.x - spare.x < 5 * em ? Box{} : Box{spare, room.high}};
}

std::string brief_text(double value) { return with_minus(number_text(value, 3)); }

std::string hundredths_text(double value) { return with_minus(fmt::format("{:.2f}", value)); }

std::string hundredths_text(vec3 vector) {
  return fmt::format("({}, {}, {})", hundredths_text(vector.x), hundredths_text(vector.y),
                     hundredths_text(vector.z));
}

std::string degrees_text(double degrees) { return fmt::format("{:.1f}°", degrees); }

TextSection matrix_note(std::string title, const dmat4& matrix) {
  TextSection note{.title = std::move(title), .is_matrix = true};
  for (int row = 0; row < 4; ++row) {
    const double scale = glm::length(dvec3(matrix[0][row], matrix[1][row], matrix[2][row]));
    std::vector<std::string>& cells = note.rows.emplace_back().cells;
    for (int column = 0; column < 4; ++column)
      cells.push_back(brief_text(std::abs(matrix[column][row]) < 1e-6 * scale ? 0 : matrix[column][row]));
  }
  return note;
}

}  // namespace scanlight

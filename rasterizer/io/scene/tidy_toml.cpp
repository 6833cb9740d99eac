#include "rasterizer/io/scene/tidy_toml.h"

#include <array>
#include <cctype>
#include <utility>

#include "rasterizer/io/scene/parse_toml.h"
#include "rasterizer/scene/key.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

// A mistake elsewhere in the file must not change the meaning of a sound value.
bool is_toml_value(std::string_view text) {
  try {
    parse_toml("value = " + std::string(text));
    return true;
  } catch (const toml::parse_error&) {
    return false;
  }
}

bool ends_with_extension(std::string_view text) {
  const std::size_t dot = text.rfind('.');
  if (dot == nowhere || text.size() - dot < 3 || text.size() - dot > 6) return false;
  return std::ranges::all_of(text.substr(dot + 1), [](unsigned char c) { return std::isalnum(c) != 0; });
}

// In "textures\old.png" no one means an escape.
std::string with_plain_backslashes(std::string_view path) {
  std::string escaped;
  for (std::size_t i = 0; i < path.size(); ++i) {
    escaped += path[i];
    if (path[i] != '\\') continue;
    const std::string_view rest = path.substr(i + 1);
    const bool unicode = rest.starts_with("u0") && rest.find_first_not_of("0123456789abcdefABCDEF", 1) > 4;
    escaped += rest.starts_with('\\') || rest.starts_with('"') || unicode ? path[++i] : '\\';
  }
  return escaped;
}

// "0,5, 1, 2,25" or "0,5; 1; 2,25" as three numbers, where plain commas would give more.
std::optional<dvec3> triple_with_decimal_commas(std::string_view inside) {
  const std::string_view separator = inside.find(';') == nowhere ? ", " : ";";
  if (separator != ";" && std::ranges::count(inside, ',') <= 2) return std::nullopt;
  dvec3 triple;
  for (int i = 0; i < 3; ++i) {
    const std::size_t end = i < 2 ? inside.find(separator) : inside.size();
    const std::optional<double> number = number_in(inside.substr(0, end));
    if (end == nowhere || !number) return std::nullopt;
    triple[i] = *number;
    inside.remove_prefix(std::min(end + separator.size(), inside.size()));
  }
  return triple;
}

class TomlTidier {
 public:
  TomlTidier(std::string_view text, Description& description) : rest_(text), description_(description) {}

  std::string run() {
    while (!rest_.empty()) {
      if (skip_odd_space() || skip_code_fence() || skip_continuation() || copy_string()) continue;
      const char next = rest_.front();
      if (next == '\n') {
        end_line();
      } else if (next == '#' && !(expects_value() && starts_with_hex_color())) {
        copy(rest_.find('\n'));
      } else if (expects_value() && std::string_view(" \t,[]{}=").find(next) == nowhere) {
        copy_bare_value();
      } else if (!(next == '[' && expects_value() && open_.empty() && copy_odd_triple())) {
        copy_mark(next);
      }
    }
    return tidy_;
  }

 private:
  bool expects_value() const { return after_equals_ || open_.ends_with('['); }

  void copy(std::size_t count) {
    const std::string_view part = rest_.substr(0, count);
    line_ += static_cast<int>(std::ranges::count(part, '\n'));
    tidy_ += part;
    rest_.remove_prefix(part.size());
  }

  void put_value(std::string_view value, std::size_t replaced) {
    tidy_ += value;
    rest_.remove_prefix(replaced);
    after_equals_ = false;
  }

  void end_line() {
    copy(1);
    tidy_.append(std::exchange(joined_lines_, 0), '\n');
    after_equals_ = false;
  }

  void copy_mark(char mark) {
    if ((mark == '[' && expects_value()) || mark == '{') open_ += mark;
    if ((mark == ']' || mark == '}') && !open_.empty()) open_.pop_back();
    if (mark != ' ' && mark != '\t') after_equals_ = mark == '=';
    copy(1);
  }

  bool skip_odd_space() {
    for (const std::string_view space : {"\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF", "\f", "\x1A"}) {
      if (!rest_.starts_with(space)) continue;
      tidy_ += ' ';
      rest_.remove_prefix(space.size());
      return true;
    }
    return false;
  }

  // Markdown's, which come along when a scene is copied from a page.
  bool skip_code_fence() {
    if (!rest_.starts_with("```") || !(tidy_.empty() || tidy_.ends_with('\n'))) return false;
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    return true;
  }

  bool skip_continuation() {
    if (!rest_.starts_with('\\')) return false;
    const std::size_t end = rest_.find_first_not_of(" \t", 1);
    if (end == nowhere || rest_[end] != '\n') return false;
    rest_.remove_prefix(end + 1);
    ++joined_lines_;
    ++line_;
    return true;
  }

  // Where `closer` next stands, past any that a backslash escapes.
  std::size_t find_closer(std::string_view closer, std::size_t from) const {
    for (std::size_t i = from;
         i < rest_.size() && (rest_[i] != '\n' || closer == R"(""")" || closer == "'''"); ++i) {
      if (rest_.substr(i).starts_with(closer)) return i;
      if (rest_[i] == '\\' && closer.front() == '"') ++i;
    }
    return nowhere;
  }

  bool copy_string() {
    using Quotes = std::array<std::string_view, 2>;
    for (const auto& [opener, closer] : {Quotes{R"(""")", R"(""")"},
                                         {"'''", "'''"},
                                         {"\"", "\""},
                                         {"'", "'"},
                                         {"“", "”"},
                                         {"„", "“"},
                                         {"‘", "’"}}) {
      if (!rest_.starts_with(opener)) continue;
      const std::size_t end = find_closer(closer, opener.size());
      if (end == nowhere) description_.refuse(line_, "a string is missing its closing quote");
      const std::string_view inside = rest_.substr(opener.size(), end - opener.size());
      const std::size_t length =  // three quotes may follow a string's own last two
          opener == R"(""")" || opener == "'''" ? rest_.find_first_not_of(opener[0], end)
                                                : end + closer.size();
      if (opener == R"(""")" || opener.front() == '\'' || is_toml_value(rest_.substr(0, length))) {
        copy(length);
        after_equals_ = false;
      } else {
        put_value(
            '"' + (ends_with_extension(inside) ? with_plain_backslashes(inside) : std::string(inside)) + '"',
            length);
      }
      return true;
    }
    return false;
  }

  bool starts_with_hex_color() const {
    const std::size_t end = std::min(rest_.find_first_not_of("0123456789abcdefABCDEF", 1), rest_.size());
    return after_equals_ && (end == 4 || end == 7);
  }

  bool copy_odd_triple() {
    const std::size_t end = rest_.find_first_of("]\n");
    if (end == nowhere || rest_[end] != ']') return false;
    const std::optional<dvec3> triple = triple_with_decimal_commas(rest_.substr(1, end - 1));
    if (!triple) return false;
    note_decimal_comma(rest_.substr(0, end + 1), to_text(*triple));
    put_value(to_text(*triple), end + 1);
    return true;
  }

  // Every value is read from text in the end, so quoting a bare one is all it takes.
  void copy_bare_value() {
    const std::string_view stops = open_.empty() ? "\n#" : "\n#,]}";
    std::size_t end = 1;
    for (int depth = 0; end < rest_.size() && rest_[end] != '\n'; ++end) {
      depth += rest_[end] == '(' ? 1 : (rest_[end] == ')' ? -1 : 0);
      if (depth <= 0 && stops.find(rest_[end]) != nowhere) break;
    }
    std::string value(without_spaces_around(rest_.substr(0, end)));
    if (const std::size_t minus = value.find("−"); minus != nowhere) value.replace(minus, 3, "-");
    if (const auto number = number_in(value); number && value.find(',') != nowhere)
      note_decimal_comma(value, to_text(*number));

    put_value(is_toml_value(value) ? value : "'" + value + "'", end);
  }

  void note_decimal_comma(std::string_view written, const std::string& meant) {
    if (std::exchange(noted_comma_, true)) return;
    description_.warnings.push_back(description_.place(line_) + "commas are read as decimal points, so " +
                                    std::string(written) + " is " + meant);
  }

  std::string_view rest_;
  Description& description_;
  std::string tidy_;
  std::string open_;  // the [ and { of the value so far
  bool after_equals_ = false;
  bool noted_comma_ = false;
  int line_ = 1;
  std::size_t joined_lines_ = 0;
};

}  // namespace

std::string tidy_toml(std::string_view text, Description& description) {
  return TomlTidier(text, description).run();
}

}  // namespace scanlight

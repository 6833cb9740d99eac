#include "rasterizer/glsl/program.h"

#include <algorithm>
#include <bit>
#include <cctype>
#include <cmath>

namespace scanlight::glsl {
namespace {

bool is_in_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

}  // namespace

std::size_t column_of(std::string_view line, std::string_view word) {
  line = line.substr(0, line.find("//"));
  if (word.empty()) return std::string_view::npos;
  for (std::size_t at = line.find(word); at != std::string_view::npos; at = line.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if (!is_in_name(word[0])) return at;
    if ((at == 0 || !is_in_name(line[at - 1])) && (end == line.size() || !is_in_name(line[end]))) return at;
  }
  return std::string_view::npos;
}

std::string Type::name() const {
  constexpr std::array scalars{"float", "int", "uint", "bool", "sampler2D", "samplerCube"};
  constexpr std::array vectors{"vec", "ivec", "uvec", "bvec"};
  if (columns > 1)
    return "mat" + std::to_string(columns) + (rows == columns ? "" : "x" + std::to_string(rows));
  if (rows == 1 || is_sampler()) return scalars[static_cast<int>(kind)];
  return vectors[static_cast<int>(kind)] + std::to_string(rows);
}

Word Type::word_for(double number) const {
  if (kind == Kind::real) return std::bit_cast<Word>(static_cast<float>(number));
  if (kind == Kind::boolean) return number != 0 ? ~Word{0} : 0;
  return static_cast<Word>(std::llround(number));
}

double Type::number_for(Word word) const {
  if (kind == Kind::real) return std::bit_cast<float>(word);
  if (kind == Kind::boolean) return word != 0 ? 1 : 0;
  if (kind == Kind::natural) return word;
  return std::bit_cast<std::int32_t>(word);
}

std::string Shader::message(int line, std::string_view word, const std::string& cause) const {
  for (int i = 0; line == 0 && i < std::ssize(lines); ++i) {
    if (column_of(lines[i], word) != std::string_view::npos) line = i + 1;
  }
  if (line < 1 || lines.empty()) return file + ": " + cause;
  line = std::min(line, static_cast<int>(lines.size()));
  const std::string& text = lines[line - 1];
  std::size_t column = column_of(text, word);
  if (column == std::string_view::npos) column = std::min(text.find_first_not_of(" \t"), text.size());

  constexpr std::size_t reach = 80;  // a minified shader is one long line
  const std::size_t first = column > reach ? column - reach : 0;
  std::string indent = text.substr(first, column - first);
  for (char& c : indent) c = c == '\t' ? c : ' ';
  return file + ":" + std::to_string(line) + ":" + std::to_string(column + 1) + ": " + cause + "\n  " +
         text.substr(first, 2 * reach) + "\n  " + indent + "^";
}

}  // namespace scanlight::glsl

dvec3 vertex_normal(const std::vector<Corners<dvec3>>& faces) {
  dvec3 sum(0);
  for (const auto& [a, b, c] : faces) sum += normalize(cross(b - a, c - a));
  return normalize(sum);
}

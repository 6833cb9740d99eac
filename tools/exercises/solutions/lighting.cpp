dvec3 lighting(const Material& material, dvec3 ambient, const std::vector<Lamp>& lamps, Site site, dvec3 v,
               bool uses_halfway) {
  const dvec3 n = site.normal;
  dvec3 color = material.emission + ambient * material.ambient;
  for (const Lamp& lamp : lamps) {
    const double d = distance(lamp.position, site.position);
    const dvec3 l = (lamp.position - site.position) / d;
    if (dot(n, l) <= 0) continue;
    const double k = 1 / dot(lamp.attenuation, dvec3(1, d, d * d));
    const double alignment = uses_halfway ? dot(n, normalize(l + v)) : dot(mirrored(l, n), v);
    color += k * lamp.diffuse * material.diffuse * dot(n, l);
    color += k * lamp.specular * material.specular * pow(max(alignment, 0), material.shininess);
  }
  return color;
}

dvec3 lifted(dvec3 point, dvec3 lit_side, double texel_width) { return point + 0.8 * texel_width * lit_side; }

double shadow_map_test(double depth, double held) { return held < depth ? 0 : 1; }

#version 330 core
// Gouraud shading: the lighting equation at each vertex. Only the colour goes on to the pixels.
layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
out vec3 lit;

uniform mat4 model, model_view_projection;
uniform mat3 world_normal_matrix;
struct Lamp {
  vec4 position;  // w is 0 for a directional light, and xyz then points toward it
  vec3 axis, ambient, diffuse, specular, attenuation;
  float cos_cutoff, exponent;
};
uniform Lamp scene_lights[8];
uniform int scene_light_count;
uniform vec3 scene_ambient, eye_position;
uniform vec3 material_emission, material_ambient, material_diffuse, material_specular;
uniform float material_shininess;

// How much of a lamp is left at a point: the cone of a spot light, over the attenuation.
float reach(Lamp lamp, vec3 to_lamp) {
  if (lamp.position.w == 0.0) return 1.0;
  float d = length(to_lamp);
  float spot = 1.0;
  if (lamp.cos_cutoff > -1.0) {
    float along = dot(-to_lamp / d, lamp.axis);
    spot = along >= lamp.cos_cutoff ? pow(max(along, 1e-6), lamp.exponent) : 0.0;
  }
  return spot / dot(lamp.attenuation, vec3(1.0, d, d * d));
}

void main() {
  vec3 position = vec3(model * vec4(a_position, 1.0));
  vec3 n = normalize(world_normal_matrix * a_normal);
  vec3 v = normalize(eye_position - position);
  vec3 sum = material_emission + scene_ambient * material_ambient;
  for (int i = 0; i < min(scene_light_count, 8); ++i) {
    Lamp lamp = scene_lights[i];
    vec3 to_lamp = lamp.position.xyz - position * lamp.position.w;
    vec3 l = normalize(to_lamp);
    float facing = max(dot(n, l), 0.0);
    float highlight = facing > 0.0 ? pow(max(dot(n, normalize(l + v)), 0.0), material_shininess) : 0.0;
    sum += reach(lamp, to_lamp) * (lamp.ambient * material_ambient + facing * lamp.diffuse * material_diffuse +
                                   highlight * lamp.specular * material_specular);
  }
  lit = clamp(sum, 0.0, 1.0);
  gl_Position = model_view_projection * vec4(a_position, 1.0);
}

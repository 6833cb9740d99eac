#version 330 core
// Phong shading with Blinn's highlight: the lighting equation at each pixel, with n.h.
in vec3 position;  // in the world
in vec3 normal;
in vec2 uv;
in vec3 vertex_color;
out vec4 color;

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
uniform sampler2D diffuse_map;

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
  vec3 n = normalize(gl_FrontFacing ? normal : -normal);
  vec3 v = normalize(eye_position - position);
  vec3 matte = scene_ambient * material_ambient;
  vec3 gloss = vec3(0.0);
  for (int i = 0; i < min(scene_light_count, 8); ++i) {
    vec3 to_lamp = scene_lights[i].position.xyz - position * scene_lights[i].position.w;
    vec3 l = normalize(to_lamp);
    float k = reach(scene_lights[i], to_lamp);
    float direct = k * light_visibility(i);
    float facing = max(dot(n, l), 0.0);
    vec3 h = normalize(l + v);
    float highlight = facing > 0.0 ? pow(max(dot(n, h), 0.0), material_shininess) : 0.0;
    matte += k * scene_lights[i].ambient * material_ambient;
    matte += direct * facing * scene_lights[i].diffuse * material_diffuse;
    gloss += direct * highlight * scene_lights[i].specular * material_specular;
  }
  color = vec4(material_emission + texture(diffuse_map, uv).rgb * vertex_color * matte + gloss, 1.0);
}

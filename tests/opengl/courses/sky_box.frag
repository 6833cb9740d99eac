#version 330 core
//= sky = ["face0.ppm", "face1.ppm", "face2.ppm", "face3.ppm", "face4.ppm", "face5.ppm"]
in vec3 Direction;
out vec4 FragColor;
uniform samplerCube sky;

void main() { FragColor = texture(sky, Direction); }

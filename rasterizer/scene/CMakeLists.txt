target_sources(scanlight_core PRIVATE
  camera.cpp
  geometry/displace.cpp
  framing.cpp
  keys/key.cpp
  shapes/lathe.cpp
  light.cpp
  geometry/normals.cpp
  patterns/patterns.cpp
  keys/settings_table.cpp
  shapes/shapes.cpp
  patterns/sky.cpp
  geometry/subdivide.cpp
  shapes/terrain.cpp
  geometry/weld.cpp
  keys/words.cpp
)

# What the program and the viewer teach with: compare, diff, diagnose, grade, explain, steps and the figures.
find_package(fmt REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(scanlight_inspect STATIC ${sources})
scanlight_configure(scanlight_inspect)
file(GLOB_RECURSE pages CONFIGURE_DEPENDS *.html *.css *.js)
scanlight_embed(scanlight_inspect ${pages})
target_link_libraries(scanlight_inspect
  PUBLIC scanlight scanlight_io
  PRIVATE PkgConfig::stb PkgConfig::nlohmann_json TBB::tbb
)

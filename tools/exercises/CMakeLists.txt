# The exercise kit: its files, and what builds, checks and draws with a student's.
file(GLOB sources CONFIGURE_DEPENDS *.cpp trials/*.cpp)
add_library(scanlight_exercises STATIC EXCLUDE_FROM_ALL ${sources})
scanlight_configure(scanlight_exercises)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
target_link_libraries(scanlight_exercises PUBLIC scanlight_inspect PRIVATE Threads::Threads ${CMAKE_DL_LIBS})

# The program carries these, so that an installed one needs no source tree. texts.h lists them by name.
file(GLOB texts CONFIGURE_DEPENDS kit/* solutions/* functions.h ${PROJECT_SOURCE_DIR}/rasterizer/core/*.h)
scanlight_embed(scanlight_exercises ${texts})
foreach(text IN LISTS texts)
  cmake_path(GET text FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} identifier)
  string(APPEND includes "#include \"embedded/${name}.h\"\n")
  string(APPEND entries "  {\"${name}\", ${identifier}},\n")
endforeach()
file(CONFIGURE OUTPUT embedded/texts.h @ONLY CONTENT [[
#pragma once
@includes@namespace scanlight::embedded {
inline constexpr struct { std::string_view name, text; } texts[] = {
@entries@};
}
]])

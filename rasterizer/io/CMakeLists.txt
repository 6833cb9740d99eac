# Files: scenes, models and images.
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
include(../../cmake/header_library.cmake)
include(../../cmake/optional_library.cmake)
scanlight_find_header_library(stb stb_image.h [[
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_image.h>
#include <stb_image_write.h>
#include <stb_truetype.h>
]])

add_library(scanlight_io STATIC)
scanlight_configure(scanlight_io)
target_link_libraries(scanlight_io PUBLIC scanlight_core fmt::fmt PRIVATE PkgConfig::stb ${CMAKE_DL_LIBS})

add_subdirectory(text)
add_subdirectory(isolation)
add_subdirectory(archive)
add_subdirectory(image)
add_subdirectory(model)
add_subdirectory(glsl)
add_subdirectory(scene)
add_subdirectory(lesson)
add_subdirectory(output)
if(WIN32)
  add_subdirectory(windows)
endif()

get_property(optional_parts GLOBAL PROPERTY scanlight_optional_parts)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/optional_parts.txt CONTENT "${optional_parts}\n")  # for .ci/common.sh

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(sdl2 REQUIRED IMPORTED_TARGET sdl2)
find_package(imgui CONFIG QUIET)  # as vcpkg and conda-forge have it
set(imgui_target imgui::imgui)
if(NOT imgui_FOUND)
  pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
  set(imgui_target PkgConfig::imgui)
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp ui/*.cpp window/*.cpp)
add_executable(scanlight_viewer ${sources})
scanlight_configure(scanlight_viewer)
set_target_properties(scanlight_viewer PROPERTIES OUTPUT_NAME scanlight-view)
target_link_libraries(scanlight_viewer PRIVATE
  scanlight_session
  scanlight_exercises
  ${imgui_target}
  PkgConfig::sdl2
  nlohmann_json::nlohmann_json
)

pkg_check_modules(x11 QUIET IMPORTED_TARGET x11)
if(x11_FOUND)
  target_link_libraries(scanlight_viewer PRIVATE PkgConfig::x11)
  set_source_files_properties(window/x11_dpi.cpp PROPERTIES COMPILE_DEFINITIONS SCANLIGHT_X11)
endif()

# Only the painter has to be fast, and its row loops need the vectoriser. The rest compiles sooner at -O1.
if(NOT MSVC)
  target_compile_options(scanlight_viewer PRIVATE $<$<CONFIG:Release>:-O1>)
  set_source_files_properties(window/paint.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
endif()

install(TARGETS scanlight_viewer DESTINATION bin)

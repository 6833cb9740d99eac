# SCANLIGHT_QUICK_BUILD shortens a build from nothing, and lengthens one after a small change.

# Most of the compiler's time goes into headers, so each folder of a target is compiled as one unit. Folders that
# would be small units share one: each entry is its name, and a pattern of their paths. tools/lint follows these.
function(scanlight_unite_folders target)
  set(shared_units
    "models=/rasterizer/io/model(/.*)?$"
    "images=/rasterizer/io/image(/formats)?$"
    "scenes=/rasterizer/(scene|scene/[a-z]+|color|base)$"
    "renderer=/rasterizer(/occlusion|/simd)?$"
    "transport=/rasterizer/transport(/[a-z]+)?$"
    "planning=/rasterizer/(plan|texture|pipeline|fast|fast/geometry|shadow/volume)$"
    "explaining=/rasterizer/inspect/(common|explain)$"
    "figures=/rasterizer/inspect/figure(/[a-z]+)?$"
    "command_line=/tools/cli(/help|/parsing|/terminal)?$"
    "window=/viewer(/window)?$")
  if(CMAKE_CROSSCOMPILING)  # other systems' headers have macros, such as `near`, that must not spread
    set(shared_units "")
  endif()
  get_target_property(sources ${target} SOURCES)
  get_target_property(home ${target} SOURCE_DIR)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${home} NORMALIZE)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    string(MAKE_C_IDENTIFIER ${name} group)
    foreach(unit IN LISTS shared_units)
      string(REPLACE "=" ";" unit "${unit}")
      list(GET unit 1 pattern)
      if(folder MATCHES "${pattern}")
        list(GET unit 0 group)
      endif()
    endforeach()
    set_source_files_properties(${source} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP DISABLE_PRECOMPILE_HEADERS ON)
endfunction()

# Call it once every target has its sources.
function(scanlight_build_quickly)
  get_property(targets GLOBAL PROPERTY scanlight_targets)
  foreach(target IN LISTS targets)
    get_target_property(united ${target} UNITY_BUILD)
    if(NOT united)
      scanlight_unite_folders(${target})
    endif()
  endforeach()

  # The build of .ci/newest optimises only what its tests spend their time in.
  foreach(target IN LISTS targets)
    if(target MATCHES "^scanlight(_core|_(avx2|neon|off)(_shading)?)?$" AND NOT MSVC)
      target_compile_options(${target} PRIVATE $<$<CONFIG:Checked>:-Og>)
    endif()
  endforeach()

  # No frame waits for these.
  foreach(target scanlight_inspect scanlight_exercises scanlight_command_line scanlight_cli scanlight_bench scanlight_opengl)
    if(TARGET ${target} AND NOT MSVC)
      target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
  endforeach()
endfunction()

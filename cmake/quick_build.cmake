# SCANLIGHT_QUICK_BUILD shortens a build from nothing, and lengthens one after a small change.

# Most of the compiler's time goes into headers, so each folder of a target is compiled as one unit.
function(scanlight_unite_folders target)
  get_target_property(sources ${target} SOURCES)
  get_target_property(home ${target} SOURCE_DIR)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${home} NORMALIZE)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    string(MAKE_C_IDENTIFIER ${name} group)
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

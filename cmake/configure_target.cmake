# The language level and warnings that every target of ours shares.
function(scanlight_configure target)
  set_property(GLOBAL APPEND PROPERTY scanlight_targets ${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_definitions(${target} PRIVATE FMT_DEPRECATED_HEAVY_CORE)  # or the newest fmt/core.h lacks fmt::format
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /utf-8 /permissive- $<$<BOOL:${SCANLIGHT_WERROR}>:/WX>)
  else()
    # -O2 runs this code as fast as -O3 and compiles it sooner. A project that names no build type gets it too.
    # Where it can, as on ARM, the compiler would fuse products with sums, and two depths that tie would then not.
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wno-psabi -fno-math-errno -ffp-contract=off -fno-semantic-interposition
      $<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O2> $<$<BOOL:${SCANLIGHT_WERROR}>:-Werror>)
  endif()
  if(WIN32)
    scanlight_configure_for_windows(${target})
  endif()
endfunction()

function(scanlight_configure_for_windows target)
  if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC spills AVX registers with aligned moves, but on Windows it aligns the stack only to 16 bytes.
    target_compile_options(${target} PRIVATE -Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
  endif()
  get_target_property(type ${target} TYPE)
  if(NOT type STREQUAL "EXECUTABLE")
    return()
  endif()
  # The manifest makes arguments and the environment UTF-8. The stack is as large as on Linux.
  set(manifest ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/windows.manifest)
  if(MINGW)
    file(CONFIGURE OUTPUT manifest.rc CONTENT "1 24 \"${manifest}\"\n")
    target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manifest.rc)
    target_link_options(${target} PRIVATE LINKER:--stack,8388608)
  else()
    target_sources(${target} PRIVATE ${manifest})
    target_link_options(${target} PRIVATE LINKER:/STACK:8388608)
  endif()
endfunction()

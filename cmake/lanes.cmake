# Code that works on lanes is compiled once for each instruction set. No -m flag is given: Highway marks
# just those functions, so the rest of the program runs on any processor.
if(EMSCRIPTEN)
  set(usual_targets wasm)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(usual_targets avx512 avx2 sse4)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  set(usual_targets neon)
endif()
set(SCANLIGHT_LANE_TARGETS "${usual_targets}" CACHE STRING
  "Instruction sets to build, widest first: avx512, avx2, sse4, neon, wasm. One lane is always built.")

# `native` stands for the widest that this processor has.
set(lane_targets ${SCANLIGHT_LANE_TARGETS})
if(lane_targets STREQUAL "native")
  set(lane_targets ${usual_targets})
  if(avx512 IN_LIST lane_targets AND NOT CMAKE_CROSSCOMPILING AND NOT MSVC)
    include(CheckCXXSourceRuns)
    set(CMAKE_REQUIRED_QUIET ON)
    foreach(feature avx512vl avx2)
      check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"${feature}\"); }" processor_has_${feature})
    endforeach()
    set(lane_targets sse4)
    if(processor_has_avx512vl)
      set(lane_targets avx512)
    elseif(processor_has_avx2)
      set(lane_targets avx2)
    endif()
  endif()
endif()

set(highway_avx512 HWY_COMPILE_ONLY_STATIC HWY_BASELINE_TARGETS=HWY_AVX3)
set(highway_avx2 HWY_COMPILE_ONLY_STATIC HWY_BASELINE_TARGETS=HWY_AVX2)
set(highway_sse4 HWY_COMPILE_ONLY_STATIC HWY_BASELINE_TARGETS=HWY_SSE4)
set(highway_neon HWY_COMPILE_ONLY_STATIC)
set(highway_wasm HWY_COMPILE_ONLY_STATIC)
set(highway_off HWY_COMPILE_ONLY_SCALAR)

include(CheckCXXCompilerFlag)
set(CMAKE_REQUIRED_QUIET ON)
check_cxx_compiler_flag(-mmove-max=512 has_move_max)

# Compiles the sources for one instruction set, as part of the library `scanlight`.
# Only FUSED ones may round a product and a sum as one. The rest then give the same bits on every instruction set,
# so all agree on which face a pixel shows.
function(scanlight_add_lanes name instruction_set)
  cmake_parse_arguments(PARSE_ARGV 2 given FUSED "" "")
  set(sources ${given_UNPARSED_ARGUMENTS})
  add_library(${name} OBJECT ${sources})
  scanlight_configure(${name})
  target_link_libraries(${name} PRIVATE scanlight_core hwy::hwy)
  target_compile_definitions(${name} PRIVATE SCANLIGHT_TARGET=${instruction_set} ${highway_${instruction_set}})
  if(NOT MSVC)
    target_compile_options(${name} PRIVATE -ffp-contract=$<IF:$<BOOL:${given_FUSED}>,fast,off>)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_BUILD_TYPE STREQUAL "Checked")
    # GCC would leave some one-line lambdas as calls, with their vectors passed through memory, and would not
    # order the instructions to spare registers. The build of .ci/newest needs no such speed.
    target_compile_options(${name} PRIVATE -finline-limit=1000 -fschedule-insns -fsched-pressure)
    # It would also copy a struct of vectors in 16-byte pieces, and the next whole load must wait for those.
    target_compile_options(${name} PRIVATE --param=sra-max-scalarization-size-Ospeed=4096
      $<$<BOOL:${has_move_max}>:-mmove-max=512 -mstore-max=512>)
  endif()
  # Most of the time goes into headers, so each folder is compiled as one unit.
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source ${sources})
    string(REGEX MATCH "^(fast/glsl|fast/watch|fast/scan|[a-z]+)" folder "${source}")
    string(REPLACE "/" "_" folder "${folder}")
    if(NOT source MATCHES "/")
      set(folder all)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${folder}")
  endforeach()
  target_sources(scanlight PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()

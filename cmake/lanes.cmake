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

# Compiles the sources for one instruction set, for the library `scanlight`.
# Only FUSED ones may round a product and a sum as one. The rest then give the same bits on every instruction set,
# so all agree on which face a pixel shows.
function(scanlight_add_lanes name instruction_set)
  cmake_parse_arguments(PARSE_ARGV 2 given FUSED "" "")
  set(sources ${given_UNPARSED_ARGUMENTS})
  add_library(${name} OBJECT ${sources})
  scanlight_configure(${name})
  target_link_libraries(${name} PRIVATE scanlight_core hwy::hwy)
  target_compile_definitions(${name} PRIVATE SCANLIGHT_TARGET=${instruction_set} ${highway_${instruction_set}})
  if(given_FUSED AND NOT MSVC)
    target_compile_options(${name} PRIVATE -ffp-contract=fast)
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
  if(instruction_set STREQUAL "off")
    target_sources(scanlight PRIVATE $<TARGET_OBJECTS:${name}>)
  endif()
endfunction()

# Puts the targets of one vector instruction set into the library `scanlight`.
# From version 15, GCC also gives wide instructions to an outside class's implicit members, if lane code is the first
# to use them. The linker could hand those copies to everyone, so there all but the set's own namespace is made local.
function(scanlight_link_lanes instruction_set)
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 15
     AND instruction_set MATCHES "^(sse4|avx)")
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
      foreach(target IN LISTS ARGN)
        target_compile_options(${target} PRIVATE -fno-gnu-unique)  # which objcopy would leave global
      endforeach()
      add_custom_command(OUTPUT ${instruction_set}.o DEPENDS ${ARGN} ${objects} COMMAND_EXPAND_LISTS VERBATIM
        COMMAND ${CMAKE_LINKER} -r --force-group-allocation -o ${instruction_set}.o ${objects}
        COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=_ZN9scanlight?${instruction_set}* ${instruction_set}.o)
      set(objects ${CMAKE_CURRENT_BINARY_DIR}/${instruction_set}.o)
    else()
      message(WARNING "With this GCC the program may need ${instruction_set} to run at all; Clang has no such fault")
    endif()
  endif()
  target_sources(scanlight PRIVATE ${objects})
endfunction()

# glslang, less its HLSL and its optimiser, as a module with no script of its own.
set(glslang ${SCANLIGHT_SOURCES}/glslang)
file(STRINGS ${glslang}/CHANGES.md version REGEX "^## [0-9]" LIMIT_COUNT 1)
string(REGEX MATCH "([0-9]+)\\.([0-9]+)\\.([0-9]+)" version "${version}")
set(major ${CMAKE_MATCH_1})
set(minor ${CMAKE_MATCH_2})
set(patch ${CMAKE_MATCH_3})
configure_file(${glslang}/build_info.h.tmpl glslang/build_info.h)
file(CONFIGURE OUTPUT glslang/SPIRV/GlslangToSpv.h CONTENT "#include <SPIRV/GlslangToSpv.h>\n")  # as it is installed

file(GLOB_RECURSE parser ${glslang}/glslang/MachineIndependent/*.cpp ${glslang}/glslang/GenericCodeGen/*.cpp)
set(writer GlslangToSpv.cpp InReadableOrder.cpp Logger.cpp SpvBuilder.cpp SpvPostProcess.cpp)
list(TRANSFORM writer PREPEND ${glslang}/SPIRV/)
add_executable(glsl exports.cpp ${checkout}rasterizer/io/glsl/glslang.cpp ${parser} ${writer}
  ${glslang}/glslang/OSDependent/Unix/ossource.cpp ${glslang}/OGLCompilersDLL/InitializeDll.cpp
  ${glslang}/StandAlone/ResourceLimits.cpp)
target_include_directories(glsl PRIVATE ${checkout} ${glslang} ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(glsl PRIVATE -w -fno-exceptions -fno-rtti)
target_compile_definitions(glsl PRIVATE ENABLE_OPT=0)
target_link_options(glsl PRIVATE -sSTANDALONE_WASM -sEXPORTED_FUNCTIONS=_compile,_malloc,_free)
target_link_libraries(glsl PRIVATE -lstandalonewasm ${c_libraries} -lc++-noexcept -lc++abi-debug-noexcept)
set_target_properties(glsl PROPERTIES SUFFIX .wasm CXX_STANDARD 17 UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# The parser's tokens have common names, such as IN and FLOAT.
set_source_files_properties(${glslang}/glslang/MachineIndependent/glslang_tab.cpp
  ${glslang}/glslang/MachineIndependent/Scan.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

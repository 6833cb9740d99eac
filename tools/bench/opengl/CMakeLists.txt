add_library(scanlight_opengl STATIC
  batch.cpp context.cpp drawing.cpp fixed_function.cpp glsl.cpp llvmpipe.cpp own_shaders.cpp program.cpp
  shadow_map.cpp unsupported.cpp view.cpp)
scanlight_configure(scanlight_opengl)
set_target_properties(scanlight_opengl PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(scanlight_opengl PUBLIC scanlight_core PRIVATE OpenGL::OpenGL OpenGL::EGL fmt::fmt)

# The shaders are compiled in, as string literals.
target_include_directories(scanlight_opengl PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
foreach(shader depth.glsl surface.glsl)
  file(READ ${shader} text)
  file(CONFIGURE OUTPUT ${shader}.inc CONTENT "R\"glsl(@text@)glsl\"\n" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shader})
endforeach()

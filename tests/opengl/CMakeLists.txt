target_compile_definitions(test_opengl PRIVATE SCANLIGHT_COURSES="${CMAKE_CURRENT_SOURCE_DIR}/courses")
if(NOT SCANLIGHT_GLSL=1 IN_LIST optional_parts)
  set_source_files_properties(courses_test.cpp functions_test.cpp random_shaders_test.cpp shaders_test.cpp
    TARGET_DIRECTORY test_opengl PROPERTIES HEADER_FILE_ONLY ON)
endif()

add_test(NAME opengl/bench COMMAND ${SCANLIGHT_PYTHON} -B -m unittest bench_test
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(opengl/bench PROPERTIES
  ENVIRONMENT "SCANLIGHT=$<TARGET_FILE:scanlight_bench>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli")

# Apart from the tests themselves, so that the loops over pixels are optimised.
add_library(pipeline_support OBJECT allocations.cpp random_scene.cpp ray_cast.cpp support.cpp)
scanlight_configure(pipeline_support)
target_link_libraries(pipeline_support PUBLIC scanlight)
target_compile_definitions(test_pipeline PRIVATE SCANLIGHT_EVERY_SETTING="${CMAKE_CURRENT_SOURCE_DIR}/every_setting.toml")

# Apart from the tests themselves, so that the loops over pixels are optimised.
add_library(pipeline_support OBJECT allocations.cpp random_scene.cpp ray_cast.cpp support.cpp)
scanlight_configure(pipeline_support)
target_link_libraries(pipeline_support PUBLIC scanlight)
get_property(has_embree GLOBAL PROPERTY scanlight_has_embree)
target_compile_definitions(pipeline_support PUBLIC SCANLIGHT_EMBREE=$<BOOL:${has_embree}>)
target_compile_definitions(test_pipeline PRIVATE SCANLIGHT_EVERY_SETTING="${CMAKE_CURRENT_SOURCE_DIR}/every_setting.toml")

find_package(tomlplusplus REQUIRED)

target_sources(scanlight_io PRIVATE lesson.cpp markup.cpp question.cpp)
target_link_libraries(scanlight_io PRIVATE tomlplusplus::tomlplusplus)

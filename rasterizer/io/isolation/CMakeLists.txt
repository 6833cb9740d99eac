find_package(Threads REQUIRED)
target_sources(scanlight_io PRIVATE isolated.cpp)
target_link_libraries(scanlight_io PRIVATE Threads::Threads)

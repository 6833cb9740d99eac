target_sources(scanlight_io PRIVATE console.cpp files.cpp guarded_thread.cpp processes.cpp text.cpp)

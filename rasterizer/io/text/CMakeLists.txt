target_sources(scanlight_io PRIVATE
  encoding.cpp
  input.cpp
  references.cpp
  root.cpp
  text_file.cpp
  wrong_file.cpp
)

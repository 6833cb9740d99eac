# All that builds scanlight, from conda-forge and with no root. docs/installing.md gives the commands.
name: scanlight
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake
  - ninja
  - pkgconf
  - cli11
  - fmt
  - glm
  - libdeflate
  - libhwy
  - nlohmann_json
  - tbb-devel
  - tomlplusplus
  - font-ttf-dejavu-sans-mono
  # The window. The CMake package of imgui asks for Vulkan's headers.
  - sdl2
  - imgui
  - vulkan-headers
  - xorg-xorgproto
  # Shaders and rays.
  - glslang
  - spirv-headers
  - embree
  # More kinds of file.
  - assimp
  - draco
  - expat
  - libarchive
  - libiconv
  - libtiff
  - libwebp-base
  - meshoptimizer
  - uchardet

# shellcheck shell=bash disable=SC2154  # tools/setup.sh sets root and cores
# Builds the libraries for Windows, all static, from Debian's sources into $prefix. Each recipe_NAME runs in the
# source package NAME, and runs again if it is edited.

work=$root/build-windows
prefix=$work/libraries
sources=$work/sources
mingw=x86_64-w64-mingw32
unaligned=-Wa,-muse-unaligned-vector-move  # see cmake/configure_target.cmake
cross_cmake=(cmake -G Ninja --log-level=WARNING -Wno-dev --toolchain "$root/tools/windows/toolchain.cmake"
  -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_BUILD_TYPE=Release)

source_packages=(highway onetbb fmtlib libdeflate libsdl2 imgui glslang expat meshoptimizer libwebp tinyexr uchardet tiff)

# with_cmake OPTIMISATION OPTION...: by the library's own CMake files.
with_cmake() {
  "${cross_cmake[@]}" -S . -B "$objects" -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF \
    -DCMAKE_C_FLAGS_RELEASE="$1 -DNDEBUG" -DCMAKE_CXX_FLAGS_RELEASE="$1 -DNDEBUG" "${@:2}"
  cmake --build "$objects" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}"
  cmake --install "$objects"
}

# by_hand LIBRARY 'FLAGS' SOURCE...: for a library with no CMake files, or none that make a static one.
by_hand() {
  local source flags
  read -ra flags <<<"$2"
  for source in "${@:3}"; do
    ${CMAKE_CXX_COMPILER_LAUNCHER-} $mingw-gcc-posix -c $unaligned -DNDEBUG -I. -I"$prefix/include" -I"$prefix/include/stb" \
      -I"$prefix/include/SDL2" "${flags[@]}" "$source" -o "$objects/${source//\//_}.o"
  done
  $mingw-ar rcs "$prefix/lib/lib$1.a" "$objects"/*.o
}

# pkg_config_file NAME [LIBS [CFLAGS]]
pkg_config_file() {
  # shellcheck disable=SC2016
  printf 'Name: %s\nDescription:\nVersion: 0\nLibs: -L${pcfiledir}/.. %s\nCflags: -I${pcfiledir}/../../include %s\n' \
    "$1" "${2-}" "${3-}" >"$prefix/lib/pkgconfig/$1.pc"
}

# cmake_package NAME [LIBRARY...]: the target NAME::NAME.
cmake_package() {
  mkdir -p "$prefix/lib/cmake/$1"
  cat >"$prefix/lib/cmake/$1/$1Config.cmake" <<END
if(NOT TARGET $1::$1)
  add_library($1::$1 INTERFACE IMPORTED)
  target_include_directories($1::$1 INTERFACE "$prefix/include")
  target_link_directories($1::$1 INTERFACE "$prefix/lib")
  target_link_libraries($1::$1 INTERFACE ${*:2})
endif()
END
}

# These are headers alone, and the same for every system.
take_headers() {
  local name
  mkdir -p "$prefix/include" "$prefix/lib/pkgconfig"
  ln -sf /usr/include/{glm,CLI,toml++,nlohmann,stb,tiny_gltf.h,spirv} "$prefix/include"
  for name in glm CLI11 tomlplusplus nlohmann_json; do
    [ -d "$prefix/lib/cmake/$name" ] || cmake_package $name
  done
  pkg_config_file nlohmann_json
}

recipe_highway() { with_cmake -O2 -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF; }
recipe_fmtlib() { with_cmake -O1 -DFMT_{DOC,TEST}=OFF; }
recipe_uchardet() { with_cmake -O1 -DBUILD_BINARY=OFF; }

# It would otherwise look for DLLs of its own, such as its allocator, wherever the program is started.
recipe_onetbb() {
  with_cmake '-O2 -D__TBB_DYNAMIC_LOAD_ENABLED=0' -DTBB_{TEST,STRICT,ENABLE_IPO}=OFF -DTBBMALLOC_BUILD=OFF \
    -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON
  echo 'find_package(Threads REQUIRED)' >>"$prefix/lib/cmake/TBB/TBBConfig.cmake"
}

recipe_libdeflate() {
  by_hand deflate -O2 lib/*.c lib/x86/*.c
  cp libdeflate.h "$prefix/include"
  pkg_config_file libdeflate -ldeflate
}

# The window takes only a surface and events from it.
recipe_libsdl2() {
  with_cmake -O1 -DSDL_{SHARED,TEST,AUDIO,JOYSTICK,HAPTIC,HIDAPI,SENSOR,POWER,RENDER,DIRECTX,OPENGL,OPENGLES,VULKAN}=OFF \
    -DSDL2_DISABLE_SDL2MAIN=ON
  # shellcheck disable=SC2016
  pkg_config_file sdl2 '-lSDL2 -lgdi32 -limm32 -lole32 -loleaut32 -lsetupapi -luuid -lversion -lwinmm' \
    '-I${pcfiledir}/../../include/SDL2 -DSDL_MAIN_HANDLED'
}

recipe_imgui() {
  by_hand imgui -O1 imgui{,_draw,_tables,_widgets}.cpp backends/imgui_impl_sdl.cpp misc/cpp/imgui_stdlib.cpp
  cp --parents ./*.h backends/imgui_impl_sdl.h "$prefix/include"
  cp misc/cpp/imgui_stdlib.h "$prefix/include"
  pkg_config_file imgui -limgui
}

# Its CMake files would take four times as long. The parser's tokens have common names, so two files stay apart.
recipe_glslang() {
  local name
  mkdir -p "$prefix/include/glslang"
  python3 build_info.py . -i build_info.h.tmpl -o "$prefix/include/glslang/build_info.h"
  printf '#include "%s"\n' glslang/{MachineIndependent,MachineIndependent/preprocessor,GenericCodeGen}/*.cpp \
    SPIRV/{GlslangToSpv,InReadableOrder,Logger,SpvBuilder,SpvPostProcess}.cpp StandAlone/ResourceLimits.cpp |
    grep -vE 'glslang_tab|/Scan\.cpp' >all.cpp
  by_hand glslang '-O1 -w -DENABLE_OPT=0 -Wa,-mbig-obj' all.cpp glslang/MachineIndependent/{glslang_tab,Scan}.cpp \
    glslang/OSDependent/Windows/ossource.cpp OGLCompilersDLL/InitializeDll.cpp
  cp --parents glslang/{Public,Include,MachineIndependent}/*.h "$prefix/include"
  cp --parents SPIRV/*.h "$prefix/include/glslang"
  cmake_package glslang glslang psapi
  for name in SPIRV glslang-default-resource-limits; do
    echo "add_library(glslang::$name ALIAS glslang::glslang)" >>"$prefix/lib/cmake/glslang/glslangConfig.cmake"
  done
}

recipe_expat() {
  cd expat/lib || return
  printf '#define %s\n' XML_{NS,DTD,GE}' 1' 'XML_CONTEXT_BYTES 1024' 'BYTEORDER 1234' >expat_config.h
  by_hand expat '-O2 -DXML_STATIC' xml{parse,role,tok}.c
  cp expat.h expat_external.h "$prefix/include"
  pkg_config_file expat -lexpat -DXML_STATIC
}

recipe_meshoptimizer() {
  by_hand meshoptimizer -O2 src/{indexcodec,vertexcodec,vertexfilter}.cpp
  cp src/meshoptimizer.h "$prefix/include"
  cmake_package meshoptimizer meshoptimizer
}

recipe_libwebp() {
  local decoder
  mapfile -t decoder < <(printf '%s\n' src/{dec,dsp,utils}/*.c | grep -vE 'enc|cost|ssim|mips|msa|neon|bit_writer')
  by_hand webp -O2 "${decoder[@]}"
  (cd src && cp --parents webp/*.h "$prefix/include")
  pkg_config_file libwebp -lwebp
}

recipe_tinyexr() {
  by_hand tinyexr -O1 tinyexr.cc
  cp tinyexr.h "$prefix/include"
  cmake_package tinyexr tinyexr z
}

recipe_tiff() {
  with_cmake -O1 -Dtiff-{tools,tests,contrib,docs}=OFF -D{cxx,libdeflate,jpeg,old-jpeg,jbig,lerc,lzma,zstd,webp}=OFF
  cp /usr/$mingw/lib/libz.a "$prefix/lib"  # or CMake would choose the DLL
  pkg_config_file libtiff-4 '-ltiff -lz'
}

build_libraries() {
  local name objects recipe
  "$root/tools/debian-source" "$sources" "${source_packages[@]}"
  take_headers
  for name in "${source_packages[@]}"; do
    objects=$work/objects/$name
    recipe=$(declare -f "recipe_$name")
    [ "$(cat "$prefix/$name.recipe" 2>/dev/null)" != "$recipe" ] || continue
    say "building $name for Windows"
    mkdir -p "$objects"
    # In the background, since `set -e` does not hold within a command whose failure is tested.
    (cd "$sources/$name" && "recipe_$name") >"$objects.log" 2>&1 &
    wait $! || { tail -n 30 "$objects.log" >&2; fail "$name could not be built: see $objects.log"; }
    echo "$recipe" >"$prefix/$name.recipe"
  done
}

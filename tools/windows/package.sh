# shellcheck shell=bash disable=SC2154  # tools/setup.sh sets root
# What `tools/package windows` and tools/windows/check share: the cross build, in build-windows/, and its zip file.

# shellcheck source=tools/windows/libraries.sh
source "$root/tools/windows/libraries.sh"
build=$work/scanlight
name=scanlight-$(sed -n 's/^project(scanlight VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")-windows
zip_file=$root/build/$name.zip

copy_licences() {
  local package
  mkdir "$1"
  for package in "${source_packages[@]}"; do cp "$sources/$package/debian/copyright" "$1/$package.txt"; done
  for package in lib{glm,cli11,tomlplusplus,stb,tinygltf}-dev nlohmann-json3-dev spirv-headers \
    libz-mingw-w64 mingw-w64-common gcc-mingw-w64-base fonts-dejavu-core; do
    cp "/usr/share/doc/$package/copyright" "$1/${package%-dev}.txt"
  done
  # Those files refer to these.
  for package in Apache-2.0 GPL-2 GPL-3 LGPL-2.1 MPL-1.1; do cp "/usr/share/common-licenses/$package" "$1/$package.txt"; done
}

# build_zip [CMAKE_OPTION...]
build_zip() {
  local folder=$work/zip/$name program
  install_packages program sources windows
  build_libraries
  if ! is_configured || [ $# -gt 0 ]; then
    "${cross_cmake[@]}" -S "$root" -B "$build" -DSCANLIGHT_QUICK_BUILD=ON \
      -DSCANLIGHT_{TESTS,OSMESA,INSTALL,ASSIMP,EMBREE}=OFF "$@" >&2 || fail "CMake could not set up $build"
  fi
  compile scanlight_programs

  rm -rf "$work/zip"
  mkdir -p "$folder"/{share,fonts} "$root/build"
  for program in scanlight.exe scanlight-view.exe; do $mingw-strip -o "$folder/$program" "$build/$program"; done
  cp -r "$root/models" "$folder/share/scanlight"
  [ ! -d "$root/build/web" ] || cp -r "$root/build/web" "$folder/share/scanlight/web"
  cp /usr/share/fonts/truetype/dejavu/DejaVuSans{,-Bold,Mono}.ttf "$folder/fonts"
  cp -r "$root"/{README.md,docs} "$folder"
  cp "$root/LICENSE" "$folder/LICENSE.txt"
  sed 's/$/\r/' "$root/tools/windows/START.txt" >"$folder/START.txt"
  copy_licences "$folder/licences"

  (cd "$work/zip" && zip -qrX whole.zip "$name" -x '*.py' '*/__pycache__/*')
  mv "$work/zip/whole.zip" "$zip_file"
  say "wrote $zip_file"
}

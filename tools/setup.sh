# shellcheck shell=bash
# What tools/run, tools/test and .ci/run share. All its chatter goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
build=$root/build
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

say() { printf 'scanlight: %s\n' "$*" >&2; }
fail() { say "$@"; exit 2; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_get() { as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" </dev/null >&2; }

# The entries of tools/packages, in the groups given, of which no alternative is installed.
missing_entries() {
  dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' |
    awk -v groups=" $* " '
      FILENAME == "-" { if ($1 == "installed") installed[$2] = 1; next }
      NF && index(groups, " " $1 " ") {
        count = split($2, names, /[|?]/)
        for (i = 1; i <= count; i++) if (names[i] in installed) next
        print $2
      }' - "$root/tools/packages"
}

# The first of an entry's alternatives that this release has, if any.
available_name() {
  local name names
  IFS='|?' read -ra names <<<"$1"
  for name in "${names[@]}"; do
    if [[ $(LC_ALL=C apt-cache policy "$name" 2>/dev/null) =~ Candidate:\ [0-9] ]]; then
      echo "$name"
      return
    fi
  done
}

# The scripts of .ci set leave_nothing_out.
is_optional() { [[ $1 == *\? && -z ${leave_nothing_out-} ]]; }

# install_packages GROUP...
install_packages() {
  if ! command -v apt-get >/dev/null; then
    [ -f "$build/CMakeCache.txt" ] || say "no apt here: install the equivalents of tools/packages yourself"
    return
  fi

  local entries entry name missing=() required=() names=()
  entries=$(missing_entries "$@")  # not <(...), which fails in a chroot with no /proc
  while read -r entry; do
    [ -n "$entry" ] || continue
    missing+=("$entry")
    is_optional "$entry" || required+=("$entry")
  done <<<"$entries"
  # An optional package comes along with the others, but is no reason to ask for a password on every run.
  [ ${#required[@]} -gt 0 ] || return 0

  say "these packages are missing: ${missing[*]%\?}"
  [ "$(id -u)" = 0 ] || command -v sudo >/dev/null || fail "there is no sudo: install them as root, and run this again"
  apt_get update || say "apt-get update failed; trying with the lists at hand"
  for entry in "${missing[@]}"; do
    name=$(available_name "$entry")
    if [ -n "$name" ]; then
      names+=("$name")
    elif is_optional "$entry"; then
      say "going without ${entry%\?}, which this system does not offer"
    else
      fail "apt has no package $entry: check the network, and on Ubuntu that 'universe' is enabled"
    fi
  done
  say "installing ${names[*]}"
  apt_get install --yes --no-install-recommends "${names[@]}" || fail "the packages could not be installed"
}

# install_from_conda_forge FOLDER GROUP...: those groups of tools/conda-packages. Delete FOLDER to get newer versions.
install_from_conda_forge() {
  local folder=$1 names
  shift
  names=$(awk -v groups=" $* " 'NF && index(groups, " " $1 " ") { print $2 }' "$root/tools/conda-packages")
  [ "$(cat "$folder/asked-for" 2>/dev/null)" != "$names" ] || return 0
  command -v micromamba >/dev/null || fail "this needs micromamba, to install from conda-forge"
  say "installing from conda-forge into $folder"
  # shellcheck disable=SC2086
  micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge $names </dev/null >&2 ||
    fail "micromamba could not install the packages"
  echo "$names" >"$folder/asked-for"
}

is_configured() { [ -f "$build/build.ninja" ] || [ -f "$build/Makefile" ]; }

# configure [CMAKE_OPTION...]. A build folder that exists keeps its generator and options.
configure() {
  local first=()
  if [ ! -f "$build/CMakeCache.txt" ]; then
    say "the first build takes a few minutes"
    first=(-DSCANLIGHT_QUICK_BUILD=ON)
    if command -v ninja >/dev/null; then first+=(-G Ninja); fi
  fi
  cmake -S "$root" -B "$build" --log-level=WARNING ${first[@]+"${first[@]}"} "$@" >&2 ||
    fail "CMake could not set up $build"
}

# A first build has only this processor's widest instruction set, to be done sooner. This adds the others.
add_other_instruction_sets() {
  if grep -qsx 'SCANLIGHT_LANE_TARGETS:[A-Z]*=native' "$build/CMakeCache.txt"; then configure -USCANLIGHT_LANE_TARGETS; fi
}

# configure_to_run [ARGS]: for a program that is to run here, with ARGS.
configure_to_run() {
  is_configured || configure -DSCANLIGHT_TESTS=OFF -DSCANLIGHT_LANE_TARGETS=native
  if [[ $* =~ simd ]]; then add_other_instruction_sets; fi
}

# compile TARGET
compile() {
  cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}" --target "$1" </dev/null |
    while IFS= read -r line; do
      case $line in
        *"no work to do"* | *"Re-checking globbed"* | *"Built target"*) ;;
        *) printf '%s\n' "$line" >&2 ;;
      esac
    done
  [ "${PIPESTATUS[0]}" = 0 ] || fail "the build failed"
}

# Runs a command while no other copy of these scripts does, as under GNU parallel many would at once.
one_at_a_time() {
  if command -v flock >/dev/null; then
    (flock 9 && "$@") 9<"$root/tools/packages"
  else
    "$@"
  fi
}

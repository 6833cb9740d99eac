# shellcheck shell=bash
# What the scripts of .ci share. A user may go without an optional library or tool; these checks may not.
leave_nothing_out=yes
# shellcheck source=tools/setup.sh
source tools/setup.sh

step() { say "[${SECONDS}s] $*"; }

# check_nothing_left_out BUILD: fails if that build lacks a part, or its last run of CTest skipped a test.
check_nothing_left_out() {
  local missing
  missing=$(
    grep -oE 'rasterizer/[a-z0-9_/]*(left_out|without_[a-z0-9_]*)\.cpp' "$1/build.ninja" | sort -u | sed 's/^/built the stand-in /'
    grep -oE 'SCANLIGHT_[A-Z0-9_]+=0' "$1/optional_parts.txt" | sed 's/^/built with /'
    grep -q scanlight_opengl "$1/build.ninja" || echo "built no tests against OpenGL"
    awk '/^[0-9]+\/[0-9]+ Test: / { test = $3 }
         /^OK \(.*skipped=|^test cases:.* skipped/ { print "skipped tests in " test }' "$1/Testing/Temporary/LastTest.log"
  )
  [ -z "$missing" ] || fail "a library or tool is missing. In $1:"$'\n'"$missing"
}

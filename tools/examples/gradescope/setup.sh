#!/usr/bin/env bash
# Gradescope runs this once, as root, as it builds the autograder's image.
set -euo pipefail
apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends /autograder/source/scanlight_*.deb
scanlight --version

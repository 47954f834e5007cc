#!/bin/sh
# Which scheduler, under which conditions? Runs the three sweeps beside this file.
# Usage: run.sh [FOLDER]. Set D2D if d2d is not on the PATH.
set -eu
out=${1:-results/study}
for sweep in signal-misses report-delay load; do
    "${D2D:-d2d}" sweep "$(dirname "$0")/$sweep.yaml" --out "$out/$sweep"
done

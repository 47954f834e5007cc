#!/usr/bin/env bash
# Uses d2d as a stranger would, in empty folders outside the checkout: installed from packages built here, and built
# from a clone of the last commit. It installs nothing for the user, and is too slow for test.sh.
# Arguments go to `d2d reproduce`; --rough makes it quick.
set -euo pipefail
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
reproduce_flags=("$@")

fail() {
  echo "check-packages: $*" >&2
  exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
  "$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2; fail "failed: $*"; }
}

# Runs the main commands of the d2d at $1 in the new folder $2.
use() (
  mkdir "$2" && cd "$2"
  quietly "$1" run --scheduler cads-uniform --pairs 20 --gamma 0.5
  quietly "$1" compare
  quietly "$1" reproduce ${reproduce_flags[@]+"${reproduce_flags[@]}"}
  for command in run compare reproduce; do
    grep -q '<svg' results/"$command"-*/report.html || fail "$1 $command wrote no report with a plot"
  done
  quietly "$1" init
  quietly "$1" optimum scenario.yaml
)

fingerprint_in() {
  sed -n 's/.*"fingerprint": "\([0-9a-f]*\)".*/\1/p' "$1"/results/run-*/summary.json | grep . || fail "no fingerprint in $1"
}

echo "Packing"
for project in Coordinator Silo Model; do
  quietly dotnet pack "$checkout/src/$project" -c Release -o "$scratch/packages"
done
cd "$scratch"

echo "Using the installed tools"
for package in D2DActors D2DActors.Silo; do
  quietly dotnet tool install "$package" --tool-path tools --source packages
done
use "$scratch/tools/d2d" installed
fingerprint=$(fingerprint_in installed)
quietly tools/d2d-silo --help
grep -q -- --cluster log || fail "d2d-silo printed no help"

echo "Using the library, with the program in its readme"
quietly dotnet new console --output program --no-restore --no-update-check
awk '/^```$/ { inside = 0 } inside; /^```csharp$/ { inside = 1 }' "$checkout/src/PACKAGE.md" >program/Program.cs
version=$(dotnet msbuild "$checkout/src/Model" -getProperty:Version)
quietly dotnet add program package D2DActors.Model --version "$version" --no-restore
# Packing has put the dependencies in the user's cache. Restoring to another keeps this build of the library out of it.
cache=$(dotnet msbuild "$checkout/src/Model" -getProperty:NuGetPackageRoot)
quietly dotnet restore program --source "$scratch/packages" --source "$cache" --packages "$scratch/cache"
quietly dotnet run --project program --no-restore
grep -q "fingerprint $fingerprint" log || fail "the library printed '$(cat log)', not the tool's fingerprint $fingerprint"

echo "Using a build of a clone"
quietly git clone "file://$checkout" clone
quietly dotnet build clone/src/Coordinator -c Release -o built
rm -rf clone
use "$scratch/built/d2d" cloned
[ "$(fingerprint_in cloned)" = "$fingerprint" ] || fail "the clone's result differs from the package's. Is everything committed?"

echo "The packages, the library and the clone work, with fingerprint $fingerprint:"
du -h packages/*

#!/usr/bin/env bash
# Uses d2d as a stranger would, in empty folders outside the checkout: installed from packages built here, and built
# from a clone of the last commit. It installs nothing for the user, and is too slow for test.sh.
# Arguments go to `d2d reproduce`; --rough makes it quick, and --no-reproduce leaves it out. It needs redis-server.
set -euo pipefail
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT
export D2D_CACHE=$scratch/plugin-cache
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
  commands=(run compare)
  if [ "${reproduce_flags[0]:-}" != --no-reproduce ]; then
    quietly "$1" reproduce ${reproduce_flags[@]+"${reproduce_flags[@]}"}
    commands+=(reproduce)
  fi
  for command in "${commands[@]}"; do
    grep -q '<svg' results/"$command"-*/report.html || fail "$1 $command wrote no report with a plot"
  done
  quietly "$1" init
  quietly "$1" optimum scenario.yaml
)

fingerprint_in() {
  sed -n 's/.*"fingerprint": "\([0-9a-f]*\)".*/\1/p' "$1"/results/run-*/summary.json | grep . || fail "no fingerprint in $1"
}

# Makes the project $2 from the template $1, with the D2DActors packages that follow.
new_project() {
  local template=$1 project=$2
  shift 2
  quietly dotnet new "$template" --output "$project" --no-restore --no-update-check
  for package in "$@"; do
    quietly dotnet add "$project" package "D2DActors.$package" --version "$version" --no-restore
  done
  # Packing has put the dependencies in the user's cache. Restoring to another keeps this build of ours out of it.
  quietly dotnet restore "$project" --source "$scratch/packages" --source "$cache" --packages "$scratch/cache"
}

# Prints C# sample number $2 of the page $1.
sample() {
  awk -v wanted="$2" '/^```$/ { inside = 0 } inside; /^```csharp$/ { inside = ++count == wanted }' "$checkout/$1"
}

# Polls for up to two minutes until the file $2 holds the text $1.
wait_for() {
  for _ in $(seq 2400); do
    grep -qs "$1" "$2" && return
    sleep 0.05
  done
  fail "no '$1' in $2"
}

# Edits the plug-in $1 with the sed script $2, and expects `d2d check` to fail it with the words $3.
must_catch() {
  sed "$2" "$1" >Faulty.cs
  "$d2d" check --plugin Faulty.cs >"$scratch/log" 2>&1 && fail "check passed a plug-in that $3"
  grep -q "$3" "$scratch/log" || fail "check did not say '$3': $(cat "$scratch/log")"
}

echo "Packing"
quietly dotnet pack "$checkout" -c Release -o "$scratch/packages"
version=$(dotnet msbuild "$checkout/src/Model" -getProperty:Version)
cache=$(dotnet msbuild "$checkout/src/Model" -getProperty:NuGetPackageRoot)
cd "$scratch"

echo "Using the installed tools"
for package in D2DActors D2DActors.Silo; do
  quietly dotnet tool install "$package" --tool-path tools --source packages
done
use "$scratch/tools/d2d" installed
fingerprint=$(fingerprint_in installed)
quietly tools/d2d-silo --help
grep -q -- --cluster log || fail "d2d-silo printed no help"

echo "Using a plug-in"
d2d=$scratch/tools/d2d
mkdir plugin && cd plugin
quietly "$d2d" init --scheduler mine
quietly "$d2d" compare --plugin Mine.cs
for scheduler in mine irds; do
  grep -q ">$scheduler<" results/compare-*/report.html || fail "$scheduler is not in the report"
done
quietly "$d2d" check --plugin Mine.cs
must_catch Mine.cs 's/_isIn = pair.IsEligible/& \&\& Random.Shared.Next(9) > 0/' "uses System.Random"
must_catch Mine.cs 's/private bool _isIn;/& static int _count;/; s/_isIn = pair.IsEligible/& \&\& _count++ % 7 > 0/' "changes Agent._count"
must_catch "$checkout/examples/Aloha.cs" 's/< 1.001/< 0.5/' "broke its lookahead ceiling"

echo "Sweeping it on three silos, with a kill"
port=$((20000 + RANDOM % 10000))
redis-server --bind 127.0.0.1 --port "$port" --save '' >redis.log &
wait_for "Ready to accept" redis.log
for silo in 1 2 3; do
  ../tools/d2d-silo --cluster "127.0.0.1:$port" --port 0 --gateway-port 0 --http-port 0 --plugin Mine.cs >"silo$silo.log" &
  wait_for "Ready in" "silo$silo.log"
done
sweep=(sweep --scheduler mine --vary "options.rounds=4,8,12" --replications 6 --slots 5000)
on_cluster=(--plugin Mine.cs --cluster "127.0.0.1:$port" --min-silos 3)
"$d2d" "${sweep[@]}" "${on_cluster[@]}" --jobs 1 --out killed >sweep.log 2>&1 &
wait_for fingerprint killed/points.journal
kill -KILL $!
wait $! 2>/dev/null || true
[ ! -e killed/points.csv ] || fail "the sweep had ended before the kill"
quietly "$d2d" resume killed "${on_cluster[@]}"
quietly "$d2d" "${sweep[@]}" --plugin Mine.cs --out calm
cmp killed/points.csv calm/points.csv || fail "the resumed sweep differs from one on this machine"
kill $(jobs -p)
wait

echo "Building it as a .dll"
new_project classlib Built Model
cp Mine.cs Built/Class1.cs
quietly dotnet build Built -c Release --no-restore -o Built/out
quietly "$d2d" "${sweep[@]}" --plugin Built/out/Built.dll --out built
cmp built/points.csv calm/points.csv || fail "the .dll differs from its source"
cd ..

echo "Using the libraries, with the programs of the readme and the guide"
new_project console program Inputs Theory Hosting Plugins
grep -qi System.CommandLine program/obj/project.assets.json && fail "the libraries bring a command-line parser"
sample src/PACKAGE.md 1 >program/Program.cs
quietly dotnet run --project program --no-restore
grep -q "fingerprint $fingerprint" log || fail "the library printed '$(cat log)', not the tool's fingerprint $fingerprint"
cp installed/scenario.yaml .
for number in 1 2 3; do
  sample docs/guides/programs.md "$number" >program/Program.cs
  quietly dotnet run --project program --no-restore
  grep -Eq "fingerprint|share of the optimum" log || fail "sample $number printed '$(cat log)'"
done

echo "Using a build of a clone"
quietly git clone "file://$checkout" clone
quietly dotnet build clone/src/Coordinator -c Release -o built
rm -rf clone
use "$scratch/built/d2d" cloned
[ "$(fingerprint_in cloned)" = "$fingerprint" ] || fail "the clone's result differs from the package's. Is everything committed?"

echo "The packages, the plug-in, the libraries and the clone work, with fingerprint $fingerprint:"
du -h packages/*

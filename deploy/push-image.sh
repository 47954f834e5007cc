#!/usr/bin/env bash
# Builds the image, pushes it under a tag that only this build has, and puts that in k8s/kustomization.yaml.
# Under a tag that stayed the same, Kubernetes would go on running the image that its nodes already have.
set -euo pipefail

if [[ $# -ne 1 || ! $1 =~ ^[a-z0-9][a-z0-9._:/-]*$ || ${1##*/} == *:* ]]; then
  echo "usage: $0 REGISTRY/d2dactors    (the image's name, without a tag)" >&2
  exit 2
fi
cd "$(dirname "$0")/.."

id_file=$(mktemp)
trap 'rm -f "$id_file"' EXIT
DOCKER_BUILDKIT=1 docker build --file deploy/Dockerfile --iidfile "$id_file" .
id=$(<"$id_file")
hash=${id#sha256:}
tag=build-${hash:0:12}

docker tag "$id" "$1:$tag"
docker push "$1:$tag"
kustomization=$(sed -e "s|newName: .*|newName: $1|" -e "s|newTag: .*|newTag: $tag|" k8s/kustomization.yaml)
echo "$kustomization" >k8s/kustomization.yaml
echo "k8s/kustomization.yaml now names $1:$tag. If a coordinator Job exists, delete it before you apply this."

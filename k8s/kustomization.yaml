# kubectl apply --server-side -k k8s, once the three secrets exist: see docs/guides/cluster.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: d2d

resources:
  - namespace.yaml
  - redis.yaml
  - silos.yaml
  - results-volume.yaml
  - coordinator.yaml
  - network-policy.yaml

# deploy/push-image.sh fills these in. Every build has its own tag, because a node reuses the image that it has.
images:
  - name: d2dactors
    newName: d2dactors
    newTag: not-pushed-yet

# Small traces and device tables can be listed here too. They lose their folder names, so keep them beside
# scenario.yaml. For files in folders, or over 1 MiB in all, see docs/guides/cluster.md.
configMapGenerator:
  - name: scenario
    files:
      - scenario.yaml

# kubectl apply -k k8s, once the three secrets exist: see docs/cluster.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: d2d

resources:
  - namespace.yaml
  - redis.yaml
  - silos.yaml
  - coordinator.yaml
  - network-policy.yaml

# Point this at the image that you have pushed.
images:
  - name: d2dactors
    newName: d2dactors
    newTag: 1.0.0

# List the scenario's traces and device table here too. Only the coordinator needs them.
configMapGenerator:
  - name: scenario
    files:
      - scenario.yaml

# Holds results and checkpoints, and any input files that are too large for a ConfigMap.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: results
  namespace: d2d
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 10Gi }

# Not part of the kustomization. It holds the results volume for an hour, so that kubectl cp can put inputs on it
# before the Job, and fetch results after it.
apiVersion: v1
kind: Pod
metadata:
  name: results-reader
  namespace: d2d
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  enableServiceLinks: false
  securityContext:
    runAsNonRoot: true
    runAsUser: 1654
    runAsGroup: 1654
    fsGroup: 1654
    seccompProfile: { type: RuntimeDefault }
  containers:
    - name: reader
      image: busybox:1.37
      command: [sleep, "3600"]
      resources:
        requests: { cpu: 10m, memory: 32Mi }
        limits: { memory: 128Mi }
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities: { drop: [ALL] }
      volumeMounts:
        - { name: results, mountPath: /results }
  volumes:
    - name: results
      persistentVolumeClaim: { claimName: results }

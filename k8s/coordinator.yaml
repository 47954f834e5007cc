# With --resume, a pod that replaces another carries on from the checkpoint on the volume.
# Kubernetes cannot change a Job's pod: delete the Job before you apply another image, scenario or argument.
apiVersion: batch/v1
kind: Job
metadata:
  name: coordinator
spec:
  backoffLimit: 10
  # Two coordinators must not share the folder, so the old pod has to be gone first.
  podReplacementPolicy: Failed
  podFailurePolicy:
    rules:
      - action: Ignore
        onPodConditions:
          - { type: DisruptionTarget, status: "True" }
      # Bad input will be just as bad next time.
      - action: FailJob
        onExitCodes: { containerName: coordinator, operator: In, values: [2] }
  template:
    metadata:
      labels: { app.kubernetes.io/name: coordinator }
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
      # Time for the checkpoint that SIGTERM starts.
      terminationGracePeriodSeconds: 60
      containers:
        - name: coordinator
          image: d2dactors
          command: [d2d]
          args: [run, /scenario/scenario.yaml, --out, /results/run, --resume,
                 --cluster, "redis:6379", --min-silos, "3", --cluster-timeout, "600"]
          env:
            - name: D2D_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: redis, key: password }
            - { name: D2D_TLS_CERT, value: /tls/tls.crt }
            - { name: D2D_TLS_KEY, value: /tls/tls.key }
            - { name: D2D_TLS_CA, value: /tls/ca.crt }
          resources:
            requests: { cpu: 250m, memory: 1Gi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scenario, mountPath: /scenario, readOnly: true }
            - { name: results, mountPath: /results }
            - { name: tls, mountPath: /tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: scenario
          configMap: { name: scenario }
        - name: results
          persistentVolumeClaim: { claimName: results }
        - name: tls
          secret: { secretName: coordinator-tls }
        - name: tmp
          emptyDir: {}

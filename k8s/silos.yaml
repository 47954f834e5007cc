apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  replicas: 3
  # A coordinator refuses a cluster of mixed versions, so a rolling update would only make the gap longer.
  strategy: { type: Recreate }
  selector:
    matchLabels: { app.kubernetes.io/name: silo }
  template:
    metadata:
      labels: { app.kubernetes.io/name: silo }
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      terminationGracePeriodSeconds: 30
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: silo }
      containers:
        - name: silo
          image: d2dactors
          command: [d2d-silo]
          env:
            - { name: D2D_CLUSTER, value: "redis:6379" }
            - { name: D2D_CLUSTER_TIMEOUT, value: "100" }
            # The pod's own address, be it IPv4 or IPv6. The silo advertises it too.
            - name: D2D_LISTEN
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: D2D_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: redis, key: password }
            - { name: D2D_TLS_CERT, value: /tls/tls.crt }
            - { name: D2D_TLS_KEY, value: /tls/tls.key }
            - { name: D2D_TLS_CA, value: /tls/ca.crt }
          ports:
            - { name: silo, containerPort: 11111 }
            - { name: gateway, containerPort: 30000 }
            - { name: http, containerPort: 8080 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 10
          # No CPU limit: a throttled silo holds up every slot, and can miss its peers' probes.
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tls
          secret: { secretName: silo-tls }
        - name: tmp
          emptyDir: {}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: silo }

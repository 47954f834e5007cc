# Nothing enters a pod of this namespace but what the next two policies allow, and nothing leaves it but DNS.
# To export by OTLP, add an egress rule for the collector.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: default
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
  egress:
    - to:
        - podSelector: {}
    - ports:
        - { protocol: UDP, port: 53 }
        - { protocol: TCP, port: 53 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: silo
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: silo }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: silo }
      ports: [{ port: 11111 }]
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: coordinator }
      ports: [{ port: 30000 }]
    # The namespace of your Prometheus.
    - from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
      ports: [{ port: 8080 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: redis
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: redis }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: silo }
        - podSelector:
            matchLabels: { app.kubernetes.io/name: coordinator }
      ports: [{ port: 6379 }]

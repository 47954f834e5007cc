apiVersion: v1
kind: Namespace
metadata:
  name: d2d
  labels:
    pod-security.kubernetes.io/enforce: restricted

apiVersion: v1
kind: Namespace
metadata:
  name: navcluster
  labels:
    pod-security.kubernetes.io/enforce: restricted

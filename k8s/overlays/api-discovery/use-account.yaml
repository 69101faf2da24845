apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-node
spec:
  template:
    spec:
      serviceAccountName: navcluster
      automountServiceAccountToken: true

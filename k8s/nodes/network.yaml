# Whoever reaches port 4053 controls the cluster, so only its own pods may.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: nodes
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: navcluster
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: navcluster
      ports:
        - port: 4053
---
# The API, which asks for its token, and the metrics.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: http
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: navcluster
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: 8080

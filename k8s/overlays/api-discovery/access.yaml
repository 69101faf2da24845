apiVersion: v1
kind: ServiceAccount
metadata:
  name: navcluster
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: read-pods
rules:
  - apiGroups: [""]
    resources: [pods]
    verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: read-pods
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: read-pods}
subjects:
  - kind: ServiceAccount
    name: navcluster
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: discovery
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: navcluster
      app.kubernetes.io/component: seed
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: navcluster
      ports:
        - port: 8558

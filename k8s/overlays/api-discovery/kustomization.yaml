# Nodes find the seeds through the Kubernetes API, and not by their names in DNS.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: navcluster
resources:
  - ../../nodes
  - access.yaml
components:
  - ../../storage
patches:
  - path: seed.yaml
  - path: use-account.yaml
    target:
      kind: Deployment
  - path: use-account.yaml
    target:
      kind: StatefulSet
      name: seed
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - NAVCLUSTER_JOIN=
      - NAVCLUSTER_DISCOVER=app.kubernetes.io/name=navcluster,app.kubernetes.io/component=seed

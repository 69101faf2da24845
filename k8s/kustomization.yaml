# The whole system, with its own PostgreSQL and a shared volume for the store. See docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: navcluster
resources:
  - nodes
components:
  - storage

# PostgreSQL for the journal, and a shared volume for the store.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - postgres.yaml
  - store.yaml
patches:
  - path: use-database.yaml
  - path: use-store.yaml
    target:
      kind: Deployment

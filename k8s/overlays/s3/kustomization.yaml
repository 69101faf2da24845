# The store in S3 and the journal in a database elsewhere, so no pod has a volume.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: navcluster
resources:
  - ../../nodes
patches:
  - path: use-database.yaml
  - path: use-store.yaml
    target:
      kind: Deployment
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - NAVCLUSTER_STORE=s3://YOUR-BUCKET/store
      - NAVCLUSTER_SOURCES=s3://YOUR-BUCKET/surveys
      - AWS_REGION=eu-west-1

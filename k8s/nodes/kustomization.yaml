# Seeds, coordinators and workers. The storage component or the S3 overlay gives them a store and a database.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - seed.yaml
  - coordinator.yaml
  - worker.yaml
  - network.yaml
patches:
  - path: every-node.yaml
    target:
      kind: Deployment
  - path: every-node.yaml
    target:
      kind: StatefulSet
images:
  - name: navcluster
    newName: navcluster
    newTag: 0.1.0
configMapGenerator:
  - name: settings
    literals:
      - NAVCLUSTER_JOIN=seed-0.seed:4053,seed-1.seed:4053,seed-2.seed:4053
      - NAVCLUSTER_BIND=0.0.0.0
      - NAVCLUSTER_URLS=http://0.0.0.0:8080
      - NAVCLUSTER_SHARDS=128
      - NAVCLUSTER_DOWN_AFTER=12

# Only seeds count towards a majority, so there are three, on different machines where that is possible.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: seed
spec:
  serviceName: seed
  replicas: 3
  # A seed is ready once it has joined, and may need the others for that.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: navcluster
      app.kubernetes.io/component: seed
  template:
    metadata:
      labels:
        app.kubernetes.io/name: navcluster
        app.kubernetes.io/component: seed
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: navcluster
              app.kubernetes.io/component: seed
      containers:
        - name: navcluster
          args: [seed, --json]
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - name: NAVCLUSTER_LISTEN
              value: $(POD_NAME).seed:4053
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 512Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: seed
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: navcluster
    app.kubernetes.io/component: seed
  ports:
    - name: cluster
      port: 4053
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: seed
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: navcluster
      app.kubernetes.io/component: seed

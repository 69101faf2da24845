apiVersion: apps/v1
kind: Deployment
metadata:
  name: coordinator
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: navcluster
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: navcluster
        app.kubernetes.io/component: coordinator
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: navcluster
              app.kubernetes.io/component: coordinator
      containers:
        - name: navcluster
          args: [coordinator, --json]
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: NAVCLUSTER_LISTEN
              value: $(POD_IP):4053
            - name: NAVCLUSTER_THREADS
              value: "2"
            - name: NAVCLUSTER_TOKEN
              valueFrom:
                secretKeyRef: {name: navcluster, key: token}
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: coordinator
spec:
  # Each coordinator has planners and a cache of its own.
  sessionAffinity: ClientIP
  selector:
    app.kubernetes.io/name: navcluster
    app.kubernetes.io/component: coordinator
  ports:
    - name: http
      port: 8080
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: coordinator
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: navcluster
      app.kubernetes.io/component: coordinator

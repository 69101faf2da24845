apiVersion: apps/v1
kind: Deployment
metadata:
  name: coordinator
spec:
  template:
    spec:
      containers:
        - name: navcluster
          env:
            - name: NAVCLUSTER_DATABASE
              value: Host=postgres;Username=navcluster;Database=navcluster
            - name: PGPASSWORD
              valueFrom:
                secretKeyRef: {name: navcluster, key: database-password}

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
              valueFrom:
                secretKeyRef: {name: navcluster, key: database}

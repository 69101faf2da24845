apiVersion: apps/v1
kind: Deployment
metadata:
  name: coordinator-and-worker
spec:
  template:
    spec:
      containers:
        - name: navcluster
          env:
            - name: AWS_ACCESS_KEY_ID
              valueFrom:
                secretKeyRef: {name: navcluster, key: aws-access-key-id}
            - name: AWS_SECRET_ACCESS_KEY
              valueFrom:
                secretKeyRef: {name: navcluster, key: aws-secret-access-key}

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
            - name: NAVCLUSTER_STORE
              value: /store
          volumeMounts:
            - name: store
              mountPath: /store
      volumes:
        - name: store
          persistentVolumeClaim: {claimName: store}

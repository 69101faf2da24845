apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: seed
spec:
  template:
    spec:
      containers:
        - name: navcluster
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: NAVCLUSTER_LISTEN
              value: $(POD_IP):4053
          ports:
            - name: management
              containerPort: 8558

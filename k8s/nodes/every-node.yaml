# What the pods of all three roles have in common. The targets in kustomization.yaml stand in for this kind and name.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-node
spec:
  template:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      # A service's variables could pass for NAVCLUSTER_ settings.
      enableServiceLinks: false
      # Handing over and leaving can take 75 seconds.
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: navcluster
          image: navcluster
          envFrom:
            - configMapRef:
                name: settings
          ports:
            - name: cluster
              containerPort: 4053
            - name: http
              containerPort: 8080
          # A node serves nothing until its database and store answer.
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp
          emptyDir: {}

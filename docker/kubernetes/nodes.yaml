apiVersion: apps/v1
kind: Deployment
metadata:
  name: framefarm-node
spec:
  selector:
    matchLabels: {app: framefarm, role: node}
  template:
    metadata:
      labels: {app: framefarm, role: node}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # A node finishes its ranges for up to 20 s, and then leaves the cluster.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: node
          image: framefarm
          args: [node, --workers, "4"]
          env:
            - name: FRAMEFARM_SILO_ADDRESS
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
          envFrom:
            - configMapRef: {name: framefarm}
            - secretRef: {name: framefarm-cluster}
          ports:
            - {name: http, containerPort: 8080}
            - {name: silo, containerPort: 11111}
          startupProbe:
            httpGet: {path: /alive, port: http}
            periodSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /health, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /alive, port: http}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "4", memory: 2Gi}
            limits: {memory: 6Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
            - {name: certificate, mountPath: /certificate, readOnly: true}
      volumes:
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
        - {name: certificate, secret: {secretName: framefarm-certificate}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: framefarm-node
spec:
  maxUnavailable: 25%
  selector:
    matchLabels: {app: framefarm, role: node}

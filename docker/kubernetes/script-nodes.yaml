# Nodes with a browser. They take all other ranges too.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: framefarm-script-node
spec:
  replicas: 2
  selector:
    matchLabels: {app: framefarm, role: script-node}
  template:
    metadata:
      labels: {app: framefarm, role: script-node}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # A node finishes its ranges for up to 20 s, and then leaves the cluster.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        # Chromium makes its sandbox from user namespaces, which the runtime's default profile forbids. In its place, a
        # Localhost profile will do that also allows clone, unshare, setns and chroot.
        seccompProfile: {type: Unconfined}
      containers:
        - name: node
          image: framefarm-chromium
          args: [node, --allow-scripts, --workers, "2"]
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
            requests: {cpu: "4", memory: 4Gi}
            limits: {memory: 12Gi}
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
  name: framefarm-script-node
spec:
  maxUnavailable: 25%
  selector:
    matchLabels: {app: framefarm, role: script-node}

# Nodes with a browser. They take all other ranges too.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: framefarm-script-node
spec:
  replicas: 2
  # An old pod goes only once a new one is ready, so an upgrade waits out an outage of the database or the store.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  minReadySeconds: 10
  selector:
    matchLabels: {app: framefarm, role: script-node}
  template:
    metadata:
      labels: {app: framefarm, role: script-node}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # A node finishes its ranges for up to 20 s, and has ended after 40 s at most.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        # Chromium makes its sandbox from user namespaces, which the runtime's default profile forbids. Copy
        # docker/chromium-seccomp.json to /var/lib/kubelet/seccomp/framefarm/ on each machine that may run these pods.
        seccompProfile: {type: Localhost, localhostProfile: framefarm/chromium-seccomp.json}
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
          # This fails without the database or the store. Silos meet at their pods' own addresses, ready or not.
          readinessProbe:
            httpGet: {path: /health, port: http}
            timeoutSeconds: 5
          # This fails only for what a restart mends.
          livenessProbe:
            httpGet: {path: /alive, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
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
  # In an outage no pod is ready, which must not keep a machine from being drained.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app: framefarm, role: script-node}

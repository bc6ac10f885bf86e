apiVersion: apps/v1
kind: Deployment
metadata:
  name: framefarm-server
spec:
  replicas: 2
  # An old pod goes only once a new one is ready, so an upgrade waits out an outage of the database or the store.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  minReadySeconds: 10
  selector:
    matchLabels: {app: framefarm, role: server}
  template:
    metadata:
      labels: {app: framefarm, role: server}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # After the pause below, a server finishes its requests for up to 20 s, and has ended after 40 s at most.
      terminationGracePeriodSeconds: 50
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: server
          image: framefarm
          args: [serve, --workers, "0"]
          env:
            # With "true", jobs that need a browser are accepted, and wait for the nodes of script-nodes.yaml.
            - {name: FRAMEFARM_ALLOW_SCRIPTS, value: "false"}
            - name: FRAMEFARM_SILO_ADDRESS
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
          envFrom:
            - configMapRef: {name: framefarm}
            - secretRef: {name: framefarm-cluster}
            - secretRef: {name: framefarm-api}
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
          # SIGTERM closes the port, so it waits until the Service has stopped sending requests here.
          lifecycle:
            preStop:
              sleep: {seconds: 5}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 4Gi}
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
  name: framefarm-server
spec:
  maxUnavailable: 1
  # In an outage no pod is ready, which must not keep a machine from being drained.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app: framefarm, role: server}
---
apiVersion: v1
kind: Service
metadata:
  name: framefarm
spec:
  selector: {app: framefarm, role: server}
  ports:
    - {name: http, port: 80, targetPort: http}

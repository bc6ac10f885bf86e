apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: framefarm-node
spec:
  scaleTargetRef: {name: framefarm-node}
  minReplicaCount: 1
  maxReplicaCount: 50
  pollingInterval: 10
  triggers:
    - type: metrics-api
      metadata:
        # KEDA runs in a namespace of its own, so name the farm's here.
        url: http://framefarm.default/api/queue
        valueLocation: depth
        # Ten ranges for each of a node's four workers are about as much work as starting a pod takes time.
        targetValue: "40"
        authMode: bearer
      authenticationRef: {name: framefarm}
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: framefarm
spec:
  secretTargetRef:
    - {parameter: token, name: framefarm-api, key: FRAMEFARM_API_KEY}

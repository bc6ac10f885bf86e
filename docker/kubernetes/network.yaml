# Only the farm's own pods may reach a silo.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: framefarm
spec:
  podSelector:
    matchLabels: {app: framefarm}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: http}]
    - ports: [{port: silo}]
      from:
        - podSelector:
            matchLabels: {app: framefarm}

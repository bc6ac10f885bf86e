# Only the farm's own pods may reach a silo.
# What they call is left open. A policy that limits that must still allow:
# - from all of them: DNS, PostgreSQL, the store, each other's silo port, and FRAMEFARM_DOWNLOAD_HOSTS
# - from the servers: FRAMEFARM_WEBHOOK_HOSTS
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

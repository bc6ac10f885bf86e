# Fill in a copy, keep it out of version control, and apply it before the rest.
apiVersion: v1
kind: Secret
metadata:
  name: framefarm-cluster
stringData:
  FRAMEFARM_POSTGRES: Host=postgres;Username=framefarm;Password=;Database=framefarm
  AWS_ACCESS_KEY_ID: ""
  AWS_SECRET_ACCESS_KEY: ""
---
apiVersion: v1
kind: Secret
metadata:
  name: framefarm-api
stringData:
  FRAMEFARM_API_KEY: ""
  # It signs what is sent to the FRAMEFARM_WEBHOOK_HOSTS of settings.yaml. For no webhooks, leave both empty.
  FRAMEFARM_WEBHOOK_SECRET: ""
---
apiVersion: v1
kind: Secret
metadata:
  name: framefarm-certificate
stringData:
  silo.pem: ""

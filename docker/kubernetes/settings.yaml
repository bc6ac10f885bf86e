apiVersion: v1
kind: ConfigMap
metadata:
  name: framefarm
data:
  FRAMEFARM_STORE: s3://my-bucket/framefarm
  # What signed links start with, also those in webhooks: the address of your ingress.
  FRAMEFARM_PUBLIC_URL: https://farm.example.com
  # Where servers may send webhooks, with commas between. Any host here needs FRAMEFARM_WEBHOOK_SECRET among the secrets.
  FRAMEFARM_WEBHOOK_HOSTS: backend.example.com
  # Where servers and nodes may fetch a job's own files from. With "", they fetch nothing.
  FRAMEFARM_DOWNLOAD_HOSTS: images.example.com
  FRAMEFARM_SILO_PORT: "11111"
  FRAMEFARM_SILO_CERTIFICATE: /certificate/silo.pem
  AWS_REGION: us-east-1

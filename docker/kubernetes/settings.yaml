apiVersion: v1
kind: ConfigMap
metadata:
  name: framefarm
data:
  FRAMEFARM_STORE: s3://my-bucket/framefarm
  FRAMEFARM_SILO_PORT: "11111"
  FRAMEFARM_SILO_CERTIFICATE: /certificate/silo.pem
  AWS_REGION: us-east-1

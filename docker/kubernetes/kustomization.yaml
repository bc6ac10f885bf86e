apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - settings.yaml
  - server.yaml
  - nodes.yaml
  - network.yaml
  # Needs KEDA. Without it, remove this line and set the nodes' replicas by hand.
  - scaling.yaml
images:
  - name: framefarm
    newName: registry.example.com/framefarm
    newTag: 0.2.0

apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - settings.yaml
  - server.yaml
  - nodes.yaml
  - network.yaml
  - scaling.yaml # Needs KEDA. Without it, remove this line and set the nodes' replicas by hand.
  # For pages that need a browser, add this line and set FRAMEFARM_ALLOW_SCRIPTS in server.yaml.
  # - script-nodes.yaml
images:
  - name: framefarm
    newName: registry.example.com/framefarm
    newTag: 0.2.0
  - name: framefarm-chromium
    newName: registry.example.com/framefarm-chromium
    newTag: 0.2.0

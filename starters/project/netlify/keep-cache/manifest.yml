name: keep-cache
inputs:
  - name: folder
    description: The folder to keep between deploys.
    required: true

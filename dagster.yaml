# For `dagster dev` in this checkout. `northratio ui` keeps its settings in the user's folder.
telemetry:
  enabled: false
nux:
  enabled: false

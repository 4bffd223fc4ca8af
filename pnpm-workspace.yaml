packages:
  - packages/*
  - examples
  - benchmarks
linkWorkspacePackages: true
overrides:
  "@millrace/core": workspace:*
  "@millrace/ml": workspace:*
# Millrace runs no native code: msgpackr falls back on JavaScript without its optional addon.
ignoredOptionalDependencies:
  - msgpackr-extract
# esbuild's binary comes as an optional dependency; its install script only checks that.
ignoredBuiltDependencies:
  - esbuild

packages:
  - packages/*
  - apps/*
  - bench
  - docs
onlyBuiltDependencies:
  - esbuild

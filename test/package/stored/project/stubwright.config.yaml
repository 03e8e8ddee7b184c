spec: openapi.yaml
contracts: contracts
failOn: warning
mock:
  catchAll: false

name: fourth note
request:
  method: GET
  urlPath: /notes/4
response:
  status: 200
  headers:
    Content-Type: application/json
  body:
    id: 4
    text: Covers the work planned for this quarter.
    savedAt: "2025-01-10T09:30:00Z"
  matchers:
    body:
      - path: $.savedAt
        type: by_regex
        predefined: iso_8601_with_offset

name: first note
consumer: web-app
given: note 1 exists
request: { method: GET, urlPath: /notes/1 }
response:
  status: 200
  body: { text: Buy milk }
  fillFromSchema: true
  matchers:
    body: [{ path: $.text, type: by_regex, predefined: non_blank }]

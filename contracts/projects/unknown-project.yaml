name: unknown project
consumer: web-app
request:
  method: GET
  urlPath: /projects/404
response:
  status: 404
  body:
    code: not_found
    message: There is no project 404.
  matchers:
    body:
      - path: $.message
        type: by_regex
        predefined: non_blank

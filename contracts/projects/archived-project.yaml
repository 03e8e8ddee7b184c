name: archived project
description: The web app shows an archived project as read-only.
consumer: web-app
given: project 99 is archived
request:
  method: GET
  urlPath: /projects/99
response:
  status: 200
  body:
    projectId: 99
    state: archived
  fillFromSchema: true

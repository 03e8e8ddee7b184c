name: tasks of a project
consumer: mobile-app
given: project 1 has three tasks
request:
  method: GET
  urlPath: /projects/1/tasks
response:
  status: 200
  headers:
    Content-Type: application/json
  body:
    tasks:
      - { title: Draft the home page, priority: high, done: true }
      - { title: Choose a font, priority: low, done: false }
      - { title: Move the blog, priority: normal, done: false }
  fillFromSchema: true

name: task added
description: The service announces each new task.
consumer: notifier
label: task_added
input:
  triggeredBy: addTask(2, 'Order the boxes')
outputMessage:
  sentTo: task-events
  headers:
    contentType: application/json
    eventType: task.added
  body:
    projectId: 2
    taskId: 0b9d6c1e-5a77-4c0e-9f43-2d1a8e6b7c55
    title: Order the boxes
    priority: normal
  matchers:
    body:
      - { path: $.taskId, type: by_regex, predefined: uuid }

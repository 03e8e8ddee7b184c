asyncapi: 3.0.0
info:
  title: Task events
  version: 1.0.0
defaultContentType: application/json
channels:
  taskEvents:
    address: task-events
    messages:
      taskAdded:
        headers:
          type: object
          required: [eventType]
          properties:
            eventType: { const: task.added }
        payload:
          type: object
          required: [projectId, taskId, title, priority]
          properties:
            projectId: { type: integer }
            taskId: { type: string, format: uuid }
            title: { type: string, minLength: 1 }
            priority: { $ref: "tasks.yaml#/components/schemas/Priority" }
operations:
  announceTask:
    action: send
    channel: { $ref: "#/channels/taskEvents" }

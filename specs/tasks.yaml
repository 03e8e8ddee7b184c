openapi: 3.0.3
info:
  title: Task lists
  version: 1.0.0
  description: Projects, and the tasks in them.
servers:
  - url: http://localhost:8080/api/v1
paths:
  /projects:
    get:
      operationId: listProjects
      summary: List the projects
      parameters:
        - name: state
          in: query
          schema: { $ref: "#/components/schemas/ProjectState" }
      responses:
        "200":
          description: The projects.
          content:
            application/json:
              schema:
                type: array
                items: { $ref: "#/components/schemas/Project" }
              examples:
                some:
                  value:
                    - { projectId: 1, name: Website relaunch, state: active, openTasks: 2 }
                    - { projectId: 2, name: Office move, state: active, openTasks: 0 }
                none:
                  value: []
        "400": { $ref: "#/components/responses/BadRequest" }
  /projects/{projectId}:
    parameters:
      - $ref: "#/components/parameters/ProjectId"
    get:
      operationId: getProject
      summary: Read one project
      responses:
        "200":
          description: The project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Project" }
              examples:
                active:
                  value: { projectId: 1, name: Website relaunch, state: active, openTasks: 2 }
                archived:
                  value: { projectId: 7, name: Spring campaign, state: archived, openTasks: 0 }
        "404": { $ref: "#/components/responses/NotFound" }
  /projects/{projectId}/tasks:
    parameters:
      - $ref: "#/components/parameters/ProjectId"
    get:
      operationId: listTasks
      summary: List the tasks of a project
      parameters:
        - name: done
          in: query
          schema: { type: boolean }
      responses:
        "200":
          description: The tasks.
          content:
            application/json:
              schema:
                type: object
                required: [tasks]
                properties:
                  tasks:
                    type: array
                    items: { $ref: "#/components/schemas/Task" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
    post:
      operationId: addTask
      summary: Add a task to a project
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/NewTask" }
            example: { title: Check the links, priority: low }
      responses:
        "201":
          description: The new task.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Task" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
components:
  parameters:
    ProjectId:
      name: projectId
      in: path
      required: true
      schema: { type: integer, minimum: 1 }
  responses:
    BadRequest:
      description: The request is not valid.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }
          example: { code: invalid_request, message: A task needs a title. }
    NotFound:
      description: There is no such project.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }
          example: { code: not_found, message: There is no such project. }
  schemas:
    ProjectState:
      type: string
      enum: [active, archived]
    Project:
      type: object
      required: [projectId, name, state, openTasks]
      properties:
        projectId: { type: integer, minimum: 1 }
        name: { type: string, minLength: 1, example: Website relaunch }
        state: { $ref: "#/components/schemas/ProjectState" }
        openTasks: { type: integer, minimum: 0 }
    Priority:
      type: string
      enum: [low, normal, high]
    NewTask:
      type: object
      required: [title]
      properties:
        title: { type: string, minLength: 1, maxLength: 200 }
        priority: { $ref: "#/components/schemas/Priority" }
    Task:
      type: object
      required: [taskId, title, priority, done, createdAt]
      properties:
        taskId: { type: string, format: uuid }
        title: { type: string, minLength: 1, example: Draft the home page }
        priority: { $ref: "#/components/schemas/Priority" }
        done: { type: boolean }
        createdAt: { type: string, format: date-time }
    Error:
      type: object
      required: [code, message]
      properties:
        code: { type: string, enum: [invalid_request, not_found] }
        message: { type: string }

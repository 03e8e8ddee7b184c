openapi: 3.0.3
info: { title: Notes, version: "2" }
paths:
  /notes/{id}:
    get:
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses:
        "200":
          description: A note
          content:
            application/json:
              schema:
                type: object
                required: [id, text]
                properties:
                  id: { type: integer }
                  text: { type: string }
                  savedAt: { type: string, format: date-time }
    delete:
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses:
        "204": { description: Removed }

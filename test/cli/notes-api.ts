export const notesSpec = `openapi: 3.0.3
info: { title: Notes, version: '1' }
servers: [{ url: /api }]
paths:
  /notes/{id}:
    get:
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses:
        '200':
          description: A note
          content:
            application/json:
              schema:
                type: object
                properties: { id: { type: integer }, text: { type: string } }
        '404': { description: No such note }
`;

/** A contract for note 7 whose response body has `field`. */
export function noteContract(field = 'text: Buy milk') {
  return `request:
  method: GET
  urlPath: /notes/7
response:
  status: 200
  body:
    ${field}
`;
}

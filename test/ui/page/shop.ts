import { expect, onTestFinished } from 'vitest';
import { serveCli } from '../../support/cli.ts';
import { makeFolder } from '../../support/folder.ts';

export const markup = '<img src=x onerror=alert(1)>';

export const shopFiles = {
  'openapi.yaml': `openapi: 3.0.3
info: { title: "Shop ${markup}", version: "1" }
paths:
  /orders:
    post:
      operationId: placeOrder
      summary: Place an order
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Order" }
            example: { item: tea, count: 1 }
      responses:
        "201":
          description: Placed.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
        "409": { description: Sold out. }
  /orders/{id}:
    get:
      summary: "Read ${markup}"
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        "200":
          description: The order.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
components:
  schemas:
    Order:
      type: object
      required: [item, count]
      properties:
        item: { type: string }
        count: { type: integer }
`,
  'contracts/cups.yaml': `name: two cups
consumer: till
request:
  method: POST
  urlPath: /orders
  headers: { Content-Type: application/json }
  body: { item: cup, count: 2 }
response:
  status: 201
  body: { item: cup, count: 2 }
`,
  'contracts/odd.yaml': `name: "odd ${markup}"
request: { method: GET, urlPath: /orders/13 }
response:
  status: 200
  body: { item: "${markup}", count: 1 }
`,
  'contracts/shipped.yaml': `name: order shipped
label: order_shipped
outputMessage: { sentTo: orders, body: { id: 1 } }
`,
};

/** Starts a mock of the shop that ends with the test. */
export async function serveShop(args = [], env = {}) {
  const cwd = makeFolder(shopFiles);
  const mock = await serveCli(['mock', ...args], { cwd, env });
  onTestFinished(() => mock.stop());
  const get = (path, headers = {}) => fetch(mock.url + path, { headers }).then((r) => r.text());
  const order = (body, headers = {}) =>
    fetch(`${mock.url}/orders`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...headers },
      body: JSON.stringify(body),
    }).then((response) => response.text());
  return { ...mock, cwd, get, order, ui: `${mock.url}/__admin/ui` };
}

/** One of each, oldest first: a contract's, a near miss, a breach of the spec, and a miss. */
export async function sendTraffic(shop) {
  await shop.order({ item: 'cup', count: 2 });
  await shop.order({ item: 'cup', count: 3 });
  await shop.get('/orders/many');
  await shop.get('/nowhere');
}

const patiently = { timeout: 15_000, interval: 25 };

export const eventually = (read) => expect.poll(read, patiently);
export const textOf = (locator) => eventually(() => locator.textContent());
export const rowsOf = (page) => eventually(() => page.getByRole('option').allTextContents());
export const holding = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const tab = (page, name) => page.getByRole('tab', { name });
export const pane = (page) => page.locator('.pane:visible');
export const focused = (page) => page.locator(':focus');

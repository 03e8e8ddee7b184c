import { anyIso8601WithOffset, anyUuid, contract } from 'stubwright';

const request = {
  method: 'POST',
  urlPath: '/projects/2/tasks',
  headers: { 'Content-Type': 'application/json' },
} as const;

export default [
  contract({
    name: 'add a task',
    consumer: 'mobile-app',
    request: { ...request, body: { title: 'Book the movers', priority: 'high' } },
    response: {
      status: 201,
      body: {
        taskId: anyUuid(),
        title: 'Book the movers',
        priority: 'high',
        done: false,
        createdAt: anyIso8601WithOffset(),
      },
    },
  }),
  contract({
    name: 'a task needs a title',
    consumer: 'mobile-app',
    request: { ...request, body: { title: '' } },
    response: { status: 400, body: { code: 'invalid_request' }, fillFromSchema: true },
  }),
];

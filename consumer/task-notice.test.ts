import { useStubs } from 'stubwright/vitest';
import { expect, test } from 'vitest';
import { taskNotice } from './task-notice.ts';

const stubs = useStubs({
  ids: `com.example:tasks:${process.env.TASKS_VERSION ?? '+'}`,
  repository: process.env.TASKS_REPOSITORY,
  consumer: 'notifier',
});

test('a new task is announced', async () => {
  const notices: (string | Error)[] = [];
  await stubs.broker.subscribe('task-events', {
    onMessage: ({ body }) => notices.push(taskNotice(body)),
    onError: (error) => notices.push(error),
  });
  await stubs.trigger('task_added');
  expect(notices).toEqual(['New in project 2: Order the boxes']);
});

import { useStubs } from 'stubwright/vitest';
import { expect, test } from 'vitest';
import { projectBanner } from './project-banner.ts';

const stubs = useStubs({
  ids: `com.example:tasks:${process.env.TASKS_VERSION ?? '+'}`,
  repository: process.env.TASKS_REPOSITORY,
  consumer: 'web-app',
});

test('an outage asks for patience', async () => {
  stubs.findMock('tasks').addStub({ request: { method: 'GET' }, response: { status: 503 } });
  expect(await projectBanner(stubs.findStubUrl('tasks'), 99)).toBe('Try again later');
});

test('an archived project is read-only', async () => {
  expect(await projectBanner(stubs.findStubUrl('tasks'), 99)).toBe('Read-only');
});

test('an unknown project is named as such', async () => {
  expect(await projectBanner(stubs.findStubUrl('tasks'), 404)).toBe('No such project');
});

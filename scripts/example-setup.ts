// The setup module of the example: `stubwright verify --setup scripts/example-setup.ts`.
import type { Broker } from '../src/index.ts';
import {
  createTask,
  type ExampleService,
  newTask,
  publishWith,
  saveProject,
  startService,
} from './example-service.ts';

let service: ExampleService | undefined;

export async function start(): Promise<string> {
  service = await startService();
  return service.url;
}

export async function stop(): Promise<void> {
  await service?.stop();
}

/** A message contract brings the broker: in memory, unless `--broker` names one. */
export function beforeEach({ broker }: { broker?: Broker }): void {
  publishWith(async (topic, eventType, event) => {
    const headers = { contentType: 'application/json', eventType };
    await broker?.send(topic, { headers, body: Buffer.from(JSON.stringify(event)) });
  });
}

/** For the cases that are derived from the spec: a project that exists. */
export const parameters = { projectId: 1 };

export const functions = {
  /** The `triggeredBy` of contracts/events/task-added.yaml. */
  async addTask(projectId: number, title: string): Promise<void> {
    await createTask({ projectId, name: 'Office move', state: 'active', tasks: [] }, title);
  },
};

export const states = {
  'project 99 is archived'(): void {
    saveProject({ projectId: 99, name: 'Old intranet', state: 'archived', tasks: [] });
  },
  'project 1 has three tasks'(): void {
    const tasks = [
      newTask('Move the blog'),
      newTask('Choose a font', 'low'),
      newTask('Draft the home page', 'high', true),
    ];
    saveProject({ projectId: 1, name: 'Website relaunch', state: 'active', tasks });
  },
};

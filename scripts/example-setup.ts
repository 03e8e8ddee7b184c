// The setup module of the example: `stubwright verify --setup scripts/example-setup.ts`.
import { type ExampleService, newTask, saveProject, startService } from './example-service.ts';

let service: ExampleService | undefined;

export async function start(): Promise<string> {
  service = await startService();
  return service.url;
}

export async function stop(): Promise<void> {
  await service?.stop();
}

/** For the cases that are derived from the spec: a project that exists. */
export const parameters = { projectId: 1 };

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

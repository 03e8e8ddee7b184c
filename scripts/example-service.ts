// A real service for specs/tasks.yaml. Run it with `npx jiti scripts/example-service.ts`.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { json } from 'node:stream/consumers';

const PRIORITIES = ['low', 'normal', 'high'];
const ROUTE = /^\/api\/v1\/projects(?:\/(\d+)(\/tasks)?)?$/;

interface Task {
  taskId: string;
  title: string;
  priority: string;
  done: boolean;
  createdAt: string;
}

interface Project {
  projectId: number;
  name: string;
  state: 'active' | 'archived';
  tasks: Task[];
}

type Answer = [status: number, body: unknown];

/** Sends an event to a topic of the message broker. */
type Publish = (topic: string, eventType: string, event: object) => Promise<void>;

export interface ExampleService {
  url: string;
  stop(): Promise<void>;
}

/** The service's database. */
export const projects = new Map<number, Project>();

let publish: Publish = async () => {};

export function publishWith(publisher: Publish): void {
  publish = publisher;
}

export function newTask(title: string, priority = 'normal', done = false): Task {
  return { taskId: randomUUID(), title, priority, done, createdAt: new Date().toISOString() };
}

export function saveProject(project: Project): void {
  projects.set(project.projectId, project);
}

/** Stores a new task, and announces it. */
export async function createTask(
  project: Project,
  title: string,
  priority?: string,
): Promise<Task> {
  const task = newTask(title, priority);
  project.tasks.push(task);
  await publish('task-events', 'task.added', { projectId: project.projectId, ...task });
  return task;
}

function seed(): void {
  const tasks = [
    newTask('Draft the home page', 'high', true),
    newTask('Choose a font', 'low'),
    newTask('Move the blog'),
  ];
  saveProject({ projectId: 1, name: 'Website relaunch', state: 'active', tasks });
  saveProject({ projectId: 2, name: 'Office move', state: 'active', tasks: [] });
  saveProject({ projectId: 99, name: 'Old intranet', state: 'archived', tasks: [] });
}

function summarise({ projectId, name, state, tasks }: Project): object {
  return { projectId, name, state, openTasks: tasks.filter((task) => !task.done).length };
}

function invalid(message: string): Answer {
  return [400, { code: 'invalid_request', message }];
}

function notFound(message: string): Answer {
  return [404, { code: 'not_found', message }];
}

function listProjects(state: string | null): Answer {
  if (![null, 'active', 'archived'].includes(state)) return invalid('The state is not known.');
  const found = [...projects.values()].filter((project) => !state || project.state === state);
  return [200, found.map(summarise)];
}

function listTasks(project: Project, done: string | null): Answer {
  if (![null, 'true', 'false'].includes(done)) return invalid('"done" is true or false.');
  return [200, { tasks: project.tasks.filter((task) => !done || String(task.done) === done) }];
}

async function addTask(project: Project, request: IncomingMessage): Promise<Answer> {
  const isJson = /^application\/json\s*(?:;|$)/i.test(request.headers['content-type'] ?? '');
  if (!isJson) return invalid('The body must be JSON.');
  const body = await json(request).catch(() => undefined);
  const { title, priority = 'normal' } = (body ?? {}) as Partial<Task>;
  if (typeof title !== 'string' || title === '') return invalid('A task needs a title.');
  if (title.length > 200) return invalid('The title is too long.');
  if (!PRIORITIES.includes(priority)) return invalid('The priority is not known.');
  const task = await createTask(project, title, priority);
  return [201, task];
}

async function answer(request: IncomingMessage): Promise<Answer> {
  const [path = '', queryText] = (request.url ?? '').split('?');
  const query = new URLSearchParams(queryText);
  const [route, projectId, tasks] = ROUTE.exec(path) ?? [];
  const methods = tasks ? ['GET', 'POST'] : ['GET'];
  if (!route || !methods.includes(request.method ?? '')) return notFound('There is no such route.');
  if (!projectId) return listProjects(query.get('state'));
  const project = projects.get(Number(projectId));
  if (!project) return notFound(`There is no project ${projectId}.`);
  if (!tasks) return [200, summarise(project)];
  if (request.method === 'POST') return addTask(project, request);
  return listTasks(project, query.get('done'));
}

/** Starts the service with its sample data. Port 0 takes a free port. */
export async function startService(port = 0): Promise<ExampleService> {
  seed();
  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify(body));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async stop() {
      await once(server.close(), 'close');
    },
  };
}

if (basename(process.argv[1] ?? '') === 'example-service.ts') {
  const { url } = await startService(Number(process.env.PORT ?? 8080));
  console.log(`The example service listens on ${url}/api/v1`);
}

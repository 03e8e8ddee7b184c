/** The line that the notifier sends for a message about a new task. */
export function taskNotice(body: Uint8Array): string {
  const task = JSON.parse(new TextDecoder().decode(body)) as { title: string; projectId: number };
  return `New in project ${task.projectId}: ${task.title}`;
}

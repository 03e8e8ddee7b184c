/** The line that the web app shows above a project. */
export async function projectBanner(tasksUrl: string, projectId: number): Promise<string> {
  const response = await fetch(`${tasksUrl}/api/v1/projects/${projectId}`);
  if (response.status === 404) return 'No such project';
  if (!response.ok) return 'Try again later';
  const { state } = (await response.json()) as { state: string };
  return state === 'archived' ? 'Read-only' : 'Open';
}

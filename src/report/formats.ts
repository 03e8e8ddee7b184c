import type { Format, RenderOptions, Report } from './model.ts';
import { renderText } from './text.ts';

type Renderer = (report: Report, options: RenderOptions) => string;

/** Every command may print text. The other formats stay off the start path. */
const LOADERS: Record<Format, () => Promise<Renderer>> = {
  text: async () => renderText,
  json: async () => (await import('./json.ts')).renderJson,
  junit: async () => (await import('./junit.ts')).renderJunit,
  github: async () => (await import('./github.ts')).renderGithub,
  markdown: async () => (await import('./markdown.ts')).renderMarkdown,
  sarif: async () => (await import('./sarif.ts')).renderSarif,
  html: async () => (await import('./html/page.ts')).renderHtml,
};

export function loadRenderer(format: Format): Promise<Renderer> {
  return LOADERS[format]();
}

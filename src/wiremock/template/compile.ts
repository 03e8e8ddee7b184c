import { checkTemplate } from './check.ts';
import { PATH, wholeModel } from './model.ts';
import { parseTemplate } from './parse.ts';
import { compilePathOnly, type PathModel } from './path-only.ts';
import { renderTemplate } from './render.ts';

export type Template = (model: object) => string;

/** Throws for a template that is malformed or calls a helper that we lack. */
export function compileTemplate(source: string): Template {
  if (!source.includes('{{')) return () => source;
  return compileWithHandlebars(source);
}

/** As `compileTemplate`, giving the bytes in pieces. */
export function compileBodyTemplate(source: string): (model: object) => Buffer[] {
  const renderPieces = compilePathOnly(source);
  if (!renderPieces) {
    const render = compileTemplate(source);
    return (model) => [Buffer.from(render(model))];
  }
  return (model) => {
    const pieces: Buffer[] = [];
    renderPieces((model as { [PATH]: PathModel })[PATH], pieces);
    return pieces;
  };
}

function compileWithHandlebars(source: string): Template {
  // WireMock hands Handlebars only what lies between the first and the last braces.
  const start = source.indexOf('{{');
  const end = source.lastIndexOf('}}') + 2;
  if (start < 0 || end < start + 2) return () => source;
  const [before, after] = [source.slice(0, start), source.slice(end)];

  const template = parseTemplate(source.slice(start, end));
  checkTemplate(template);
  return (model) => before + renderTemplate(template, wholeModel(model)) + after;
}

import { createRequire } from 'node:module';

type JsYaml = typeof import('js-yaml');

let library: JsYaml | undefined;

/** Loaded on first use, which a project in JSON never comes to. */
export function jsYaml(): JsYaml {
  library ??= createRequire(import.meta.url)('js-yaml') as JsYaml;
  return library;
}

import { parseDocuments } from '../../src/base/document.ts';
import { formatPath, valueAt } from '../../src/base/json.ts';
import { parseJson, stringifyJson } from '../../src/base/json-text.ts';
import { createSchemaReader } from '../../src/schema/read.ts';
import { validate } from '../../src/schema/validate.ts';

/** Reads a document whose top-level keys are the components, so that `#/Pet` refers to one. */
export function readComponents(source) {
  const text = typeof source === 'string' ? source : stringifyJson(source);
  const [document] = parseDocuments(text, 'schemas.yaml');
  const at = (path) => {
    const value = valueAt(document.value, path);
    return value === undefined ? undefined : { document, path, value };
  };
  const findings = [];
  const reader = createSchemaReader({
    resolve: (ref) => (ref.startsWith('#/') ? at(ref.split('/').slice(1)) : undefined),
    report: (finding) => findings.push(finding),
    namedSchemas: () => Object.keys(document.value).map((name) => at([name])),
  });
  const read = (name) => reader.read(document.value[name], { document, path: [name] });
  return { read, findings };
}

/** Reads one schema from YAML in flow style. */
export function readSchema(yaml) {
  const { read, findings } = readComponents(`Root: ${yaml}`);
  return { schema: read('Root'), findings };
}

/** The violations of some JSON text, as a user reads them. */
export function complaints(schema, json, direction = 'response') {
  const violations = validate(schema, parseJson(json), direction);
  return violations.map(({ path, message }) => `${formatPath(path)} ${message}`);
}

/** The judge reads the spec as plain JSON, and imports nothing from `src/`. */
export type Raw = Record<string, unknown>;

export interface RawOperation {
  /** As in `GET /pets/{id}`. */
  key: string;
  responses: Raw;
}

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
const MOST_HOPS = 32;

export function isRaw(value: unknown): value is Raw {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asRaw(value: unknown): Raw {
  return isRaw(value) ? value : {};
}

export function resolve(spec: Raw, ref: string): unknown {
  let target: unknown = ref.startsWith('#/') ? spec : undefined;
  for (const step of decodeURIComponent(ref).split('/').slice(1)) {
    target = (target as Raw | undefined)?.[step.replaceAll('~1', '/').replaceAll('~0', '~')];
  }
  if (target === undefined) throw new Error(`the reference ${ref} leads nowhere`);
  return target;
}

export function follow(spec: Raw, value: unknown): Raw {
  let target = asRaw(value);
  for (let hops = 0; typeof target.$ref === 'string' && hops < MOST_HOPS; hops++) {
    target = asRaw(resolve(spec, target.$ref));
  }
  return target;
}

export function rawOperations(spec: Raw): RawOperation[] {
  return Object.entries(asRaw(spec.paths)).flatMap(([path, written]) => {
    if (path.startsWith('x-')) return [];
    const item = { ...follow(spec, written), ...asRaw(written) };
    return METHODS.filter((method) => isRaw(item[method])).map((method) => ({
      key: `${method.toUpperCase()} ${path}`,
      responses: asRaw(asRaw(item[method]).responses),
    }));
  });
}

/** The fields that a response may hold, from `properties` and `allOf`. */
export function declaredFields(spec: Raw, written: unknown, seen = new Set<Raw>()): string[] {
  const schema = follow(spec, written);
  if (seen.has(schema)) return [];
  seen.add(schema);
  const own = Object.entries(asRaw(schema.properties))
    .filter(([, property]) => !isWriteOnly(spec, property))
    .map(([name]) => name);
  const members = Array.isArray(schema.allOf) ? schema.allOf : [];
  return [...new Set([...own, ...members.flatMap((member) => declaredFields(spec, member, seen))])];
}

export function isWriteOnly(spec: Raw, property: unknown): boolean {
  return asRaw(property).writeOnly === true || follow(spec, property).writeOnly === true;
}

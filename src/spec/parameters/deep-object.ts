import { LIMITS } from '../../base/limits.ts';
import type { Pair } from './style.ts';
import type { TextTree } from './typed.ts';

type Members = Map<string, TextTree>;

/** Reads `name[a][0]=x` and `name[a][]=x`. Undefined where no pair has that form. */
export function readDeepObject(name: string, pairs: Pair[]): TextTree | undefined {
  const root: Members = new Map();
  for (const [key, text] of pairs) {
    if (!key.startsWith(`${name}[`) || !key.endsWith(']')) continue;
    insert(root, key.slice(name.length + 1, -1).split('][', LIMITS.nestingDepth), text);
  }
  return root.size > 0 ? root : undefined;
}

function insert(members: Members, [step = '', ...deeper]: string[], text: string): void {
  const key = step === '' ? String(members.size) : step;
  if (deeper.length === 0) {
    addMember(members, key, text);
    return;
  }
  const present = members.get(key);
  const child: Members = present instanceof Map ? present : new Map();
  members.set(key, child);
  insert(child, deeper, text);
}

/** A name that repeats makes a list. */
export function addMember(members: Members, key: string, text: string): void {
  const present = members.get(key);
  if (Array.isArray(present)) present.push(text);
  else members.set(key, present === undefined ? text : [present, text]);
}

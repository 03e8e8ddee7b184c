import type { Event } from 'js-yaml';
import { jsYaml } from './js-yaml.ts';
import type { Path } from './json.ts';
import { LIMITS } from './limits.ts';

/** Where a value starts in the text, and where its parts do. */
export interface PositionNode {
  offset: number;
  scalar?: string;
  items?: PositionNode[];
  members?: Map<string, { key: PositionNode; value: PositionNode }>;
}

/** One tree for each document of YAML or JSON text. */
export function readPositions(text: string): PositionNode[] {
  const { EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE } = jsYaml();
  const events = parseEvents(text, { maxDepth: LIMITS.nestingDepth });
  const anchors = new Map<string, PositionNode>();
  let next = 0;

  const readChildren = (): PositionNode[] => {
    const children: PositionNode[] = [];
    while (events[next]?.type !== EVENT_ID.POP) children.push(readNode());
    next++;
    return children;
  };

  const readNode = (): PositionNode => {
    const event = events[next++] as Event;
    if (event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) {
      return readChildren()[0] ?? { offset: -1 };
    }
    const anchor = text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return anchors.get(anchor) ?? { offset: event.anchorStart };
    let node: PositionNode;
    if (event.type === EVENT_ID.SCALAR) {
      const quoted =
        event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED;
      node = { offset: event.valueStart - (quoted ? 1 : 0), scalar: getScalarValue(text, event) };
    } else if (event.type === EVENT_ID.SEQUENCE) {
      node = { offset: event.start, items: readChildren() };
    } else {
      node = { offset: event.start, members: pairUp(readChildren()) };
    }
    if (anchor !== '') anchors.set(anchor, node);
    return node;
  };

  const documents: PositionNode[] = [];
  while (next < events.length) documents.push(readNode());
  return documents;
}

function pairUp(children: PositionNode[]): PositionNode['members'] {
  const members: NonNullable<PositionNode['members']> = new Map();
  for (let at = 0; at < children.length; at += 2) {
    const [key, value] = children.slice(at, at + 2) as [PositionNode, PositionNode];
    if (key.scalar !== '<<') {
      members.set(key.scalar ?? '', { key, value });
      continue;
    }
    for (const merged of value.items ?? [value]) {
      for (const [name, pair] of merged.members ?? []) {
        if (!members.has(name)) members.set(name, pair);
      }
    }
  }
  return members;
}

/** The offset of the value or key at `path`, or of the nearest ancestor that exists. */
export function offsetAt(root: PositionNode, path: Path, part: 'key' | 'value'): number {
  let node = root;
  let keyOffset = root.offset;
  for (const segment of path) {
    const pair = node.members?.get(String(segment));
    const child = pair?.value ?? node.items?.[Number(segment)];
    if (!child) return keyOffset;
    keyOffset = pair?.key.offset ?? child.offset;
    node = child;
  }
  return part === 'key' || node.offset < 0 ? keyOffset : node.offset;
}

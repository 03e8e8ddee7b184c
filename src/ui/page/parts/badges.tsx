import type { VNode } from 'preact';
import type { Layer, Source } from '../../protocol.ts';

export function Method({ method }: { method: string }): VNode {
  return <span class="method">{method}</span>;
}

export function Status({ status }: { status: number }): VNode {
  return <span class={`status status-${Math.floor(status / 100)}xx`}>{status}</span>;
}

/** No layer means that no stub answered. */
export function LayerBadge({ layer, count }: { layer: Layer | undefined; count?: number }): VNode {
  const name = layer ?? 'miss';
  return (
    <span class={`badge badge-${name}`}>{count === undefined ? name : `${name} ×${count}`}</span>
  );
}

export function Place({ source }: { source: Source | undefined }): VNode | null {
  if (source === undefined) return null;
  const { file, line } = source;
  return <code class="place">{line === undefined ? file : `${file}:${line}`}</code>;
}

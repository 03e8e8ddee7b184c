import type { VNode } from 'preact';
import type { Layer, OperationSummary } from '../../protocol.ts';
import { LayerBadge, Method } from '../parts/badges.tsx';

/** Nearly every operation has stubs in the other layers, so those tell nothing in a list. */
const writtenLayers: Layer[] = ['added', 'mapping', 'contract'];

export function operationRow(operation: OperationSummary): VNode {
  const { method, path, summary, operationId, inSpec, deprecated, layers, names } = operation;
  return (
    <>
      <div class="line">
        <Method method={method} />
        <code class="grow" title={path}>
          {path}
        </code>
      </div>
      <div class="line under">
        <span class="grow">{inSpec ? (summary ?? operationId) : names.join(', ')}</span>
        {deprecated && <span class="badge">deprecated</span>}
        {writtenLayers
          .filter((layer) => layers[layer])
          .map((layer) => (
            <LayerBadge key={layer} layer={layer} count={layers[layer]} />
          ))}
      </div>
    </>
  );
}

export function operationText(operation: OperationSummary): string {
  const { method, path, operationId, summary, tags, names } = operation;
  return [method, path, operationId, summary, ...tags, ...names].join(' ');
}

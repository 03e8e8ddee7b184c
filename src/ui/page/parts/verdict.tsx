import type { VNode } from 'preact';
import type { Source, StubRef } from '../../protocol.ts';
import { layerReasons } from '../wording.ts';
import { LayerBadge, Place } from './badges.tsx';

/** Which stub answered, and why that one. */
export function Verdict({ stub, source }: { stub: StubRef | undefined; source?: Source }): VNode {
  return (
    <div class="verdict">
      <div class="line wrap">
        <LayerBadge layer={stub?.layer} />
        <strong>{stub?.name ?? 'No stub matched this request.'}</strong>
        <Place source={source} />
      </div>
      {stub && <p class="quiet">{layerReasons[stub.layer]}</p>}
    </div>
  );
}

import type { VNode } from 'preact';
import type { RequestSummary } from '../../protocol.ts';
import { LayerBadge, Method, Status } from '../parts/badges.tsx';
import { timeOfDay } from '../wording.ts';
import { isNearMiss } from './filters.tsx';

export function requestRow(request: RequestSummary): VNode {
  const { method, url, status, stub, nearMiss, breaksSpec, time } = request;
  return (
    <>
      <div class="line">
        <Method method={method} />
        <code class="grow" title={url}>
          {url}
        </code>
        <Status status={status} />
      </div>
      <div class="line under">
        <LayerBadge layer={stub?.layer} />
        {isNearMiss(request) && <span class="badge badge-near">near miss</span>}
        {breaksSpec && <span class="badge badge-breaks">breaks spec</span>}
        <span class="grow">{nearMiss === undefined ? stub?.name : `nearest: ${nearMiss}`}</span>
        <time>{timeOfDay(time)}</time>
      </div>
    </>
  );
}

export function requestText({ method, url, status, stub, nearMiss }: RequestSummary): string {
  return [method, url, status, stub?.layer ?? 'miss', stub?.name, nearMiss].join(' ');
}

import type { VNode } from 'preact';
import type { Example, RequestDetail } from '../../protocol.ts';
import { call } from '../api.ts';
import { type Copied, CopiedText, copy, copyCurl } from '../parts/copy.tsx';
import { Failure } from '../parts/notes.tsx';
import { useAction } from '../use-action.ts';

/** The ways from a request to the other views. */
export interface Exits {
  onEdit: (example: Example) => void;
  onShowOperation: (id: string) => void;
}

export function RequestActions(props: Exits & { detail: RequestDetail }): VNode {
  const { detail, onEdit, onShowOperation } = props;
  const { curl, operation } = detail;
  const { result, failure, run } = useAction<Copied>();
  const example = exampleOf(detail);
  return (
    <>
      <div class="actions">
        <button type="button" onClick={() => run(() => copyContract(detail.id))}>
          Copy as contract
        </button>
        {curl !== undefined && (
          <button type="button" onClick={() => run(() => copyCurl(curl))}>
            Copy as curl
          </button>
        )}
        {example !== undefined && (
          <button type="button" onClick={() => onEdit(example)}>
            Edit and resend
          </button>
        )}
        {operation !== undefined && (
          <button type="button" onClick={() => onShowOperation(operation)}>
            Show its stubs
          </button>
        )}
      </div>
      <Failure reason={failure} />
      <CopiedText copied={result} />
    </>
  );
}

async function copyContract(id: number): Promise<Copied> {
  const contract = await call('GET /requests/{id}/contract', { id });
  if ('reason' in contract) throw new Error(contract.reason);
  const notes = [`Save it as ${contract.fileName} among your contracts.`, ...contract.notes];
  return copy({ name: 'contract', text: contract.yaml, notes });
}

const setBySender = /^(host|connection|content-length|content-encoding|transfer-encoding)$/i;

/** Missing where the page does not have the whole body. */
function exampleOf({ method, url, request }: RequestDetail): Example | undefined {
  const { body } = request;
  if (body && body.bytes > 0 && (body.isCut || body.text === undefined)) return undefined;
  const headers = request.headers.filter(([name]) => !setBySender.test(name));
  return {
    request: { method, url, headers, body: body?.text },
    notes: ['This is the request as the page shows it: credentials masked, JSON indented.'],
  };
}

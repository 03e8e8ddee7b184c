import type { VNode } from 'preact';
import type { NearMiss, Problem } from '../../protocol.ts';
import { Place } from '../parts/badges.tsx';
import { counted } from '../wording.ts';

export function Differences({ nearMiss }: { nearMiss: NearMiss }): VNode {
  const { stub, source, differences } = nearMiss;
  return (
    <section class="card card-near">
      <div class="line wrap">
        <h3>
          {counted(differences.length, 'difference')} from {stub.layer} “{stub.name}”
        </h3>
        <Place source={source} />
      </div>
      <table class="differences">
        <thead>
          <tr>
            <th scope="col">Field</th>
            <th scope="col">The stub wants</th>
            <th scope="col">The request has</th>
          </tr>
        </thead>
        <tbody>
          {differences.map(({ field, expected, actual }) => (
            <tr>
              <th scope="row">{field}</th>
              <td class="expected">{expected}</td>
              <td class="actual">{actual}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

interface ProblemsProps {
  problems: Problem[];
  breaksSpec: boolean;
}

export function Problems({ problems, breaksSpec }: ProblemsProps): VNode | null {
  if (problems.length === 0) return null;
  return (
    <section class={breaksSpec ? 'card card-breaks' : 'card'}>
      <h3>{breaksSpec ? 'The request breaks the spec' : 'The request departs from the spec'}</h3>
      <ul class="problems">
        {problems.map(({ code, severity, message, hint }) => (
          <li>
            {message}
            <div class="quiet">
              {hint}{' '}
              <code>
                {severity} {code}
              </code>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

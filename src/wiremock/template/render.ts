import { messageOf } from '../../base/error.ts';
import { member } from '../../base/json.ts';
import { Budget } from './budget.ts';
import type { BlockScope, Call, Rendering } from './call.ts';
import { HELPERS } from './helpers/all.ts';
import { section } from './helpers/logic.ts';
import type { Expression, Tag } from './parse.ts';
import { joinBounded, propertyOf, textOf } from './values.ts';

interface Scope {
  context: unknown;
  named?: Record<string, unknown>;
  data?: Record<string, unknown>;
  parent?: Scope;
  rendering: Rendering;
}

class HelperError extends Error {}

export function renderTemplate(template: Expression[], root: object): string {
  const rendering = { root, variables: new Map(), documents: new Map(), budget: new Budget() };
  return render(template, { context: root, rendering });
}

function render(template: Expression[], scope: Scope): string {
  scope.rendering.budget.checkTime();
  return joinBounded(template, '', (expression) => textOf(evaluate(expression, scope)));
}

function evaluate(expression: Expression, scope: Scope): unknown {
  if (expression.kind === 'literal') return expression.value;
  if (expression.kind === 'path') return lookUp(expression, scope);
  const { path, block } = expression;
  const helper = member(HELPERS, path.name);
  if (!helper && !block) return lookUp(path, scope);
  const call = callOf(expression, scope);
  if (!helper) return section({ ...call, parameters: [lookUp(path, scope)] });
  try {
    const result = helper(call);
    scope.rendering.budget.charge(result);
    return result;
  } catch (error) {
    if (error instanceof HelperError) throw error;
    throw new HelperError(`in the helper "${path.name}", ${messageOf(error)}`);
  }
}

function callOf({ parameters, options, block }: Tag, scope: Scope): Call {
  const { context, rendering } = scope;
  const enter = ({ context, parameters = [], data }: BlockScope): Scope => {
    const named = Object.fromEntries(block?.names.map((name, at) => [name, parameters[at]]) ?? []);
    return { context, named, data, parent: scope, rendering };
  };
  return {
    parameters: parameters.map((parameter) => evaluate(parameter, scope)),
    options: Object.fromEntries(options.map(([key, value]) => [key, evaluate(value, scope)])),
    context,
    rendering,
    block: block && {
      body: (inner) => render(block.body, inner ? enter(inner) : scope),
      otherwise: () => render(block.otherwise, scope),
    },
  };
}

/** As Java does, tries the whole path in each scope from the innermost out. */
function lookUp({ parts, up, isLocal, isData }: Tag['path'], innermost: Scope): unknown {
  let scope: Scope | undefined = innermost;
  for (let step = 0; step < up; step++) scope = scope?.parent;
  const follow = (start: unknown): unknown => parts.reduce(propertyOf, start);
  if (isLocal && up === 0) return follow(innermost.context);
  const [first = '', ...rest] = parts;
  const { root, variables } = innermost.rendering;
  if (isData && first === 'root') return rest.reduce(propertyOf, root);
  for (; scope; scope = scope.parent) {
    if (parts.length === 0) return scope.context;
    const own = isData ? follow(scope.data) : (follow(scope.named) ?? follow(scope.context));
    const value = own ?? rest.reduce(propertyOf, variables.get(first));
    if (value != null) return value;
  }
  return undefined;
}

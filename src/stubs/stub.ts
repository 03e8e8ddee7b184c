import { isUtf8 } from 'node:buffer';
import { hash } from 'node:crypto';
import { StubwrightError } from '../base/error.ts';
import type { Finding, FindingSink, Location } from '../base/finding.ts';
import type { WireResponse } from '../base/http.ts';
import {
  type RequestPattern,
  type ResponseDefinition,
  type StubMapping,
  TEMPLATING,
} from '../wiremock/model.ts';
import { forIllegalUrls } from './echo/fallback.ts';
import { headerText, responseHeaders } from './headers.ts';
import { literal } from './template/syntax.ts';

const MAX_NAME_IN_HEADER = 200;

interface Built {
  response: ResponseDefinition;
  findings: Finding[];
  /** Set where the response's body is a template. */
  plainBody?: string;
}

export interface StubAnswer extends WireResponse {
  /** The body as a template, which is served in its place where the headers allow it. */
  template?: string;
  /** More fields for the mapping's response, such as delays and transformers. */
  additions?: ResponseDefinition;
}

type StubLabels = {
  layer: 'contract' | 'strict' | 'variant' | 'catch-all';
  operation?: string;
  contract?: string;
  consumer?: string;
  spec?: string;
};

/** The functions are called on first use, so that a large spec starts fast. */
interface StubPlan {
  /** Unique among all stubs, and the same on every run. */
  identity: string;
  name: string;
  priority: number;
  labels: StubLabels;
  request: RequestPattern;
  /** More fields for the mapping, such as its scenario. */
  additions?: Partial<StubMapping>;
  file(): string;
  source(): Location | undefined;
  respond(report: FindingSink): StubAnswer;
}

/** Gives its fields to an object that is made elsewhere. */
class Adopting {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: private fields then land on the target
    return target;
  }
}

/** Links a mapping to its stub unseen. With one getter for all, mappings share one compact shape. */
class LazyResponse extends Adopting {
  static readonly #member = {
    enumerable: true,
    get(this: LazyResponse): ResponseDefinition {
      return this.#stub.response();
    },
  };
  readonly #stub: Stub;

  constructor(mapping: object, stub: Stub) {
    super(mapping);
    this.#stub = stub;
    Object.defineProperty(this, 'response', LazyResponse.#member);
  }
}

export class Stub {
  readonly mapping: StubMapping;
  /** Hears of the findings when the response is built. */
  onFinding: FindingSink | undefined;
  readonly #plan: StubPlan;
  #built: Built | undefined;

  constructor(plan: StubPlan) {
    const { name, priority, request, labels, additions } = plan;
    const id = uuidOf(plan.identity);
    this.#plan = plan;
    const mapping: Partial<StubMapping> = {
      id,
      name,
      priority,
      request,
      ...additions,
      metadata: { ...additions?.metadata, stubwright: labels },
    };
    new LazyResponse(mapping, this);
    this.mapping = mapping as StubMapping;
  }

  response(): ResponseDefinition {
    return this.#build().response;
  }

  /** What WireMock needs beside the mapping, where that is a template. Builds the response. */
  plainTwin(): StubMapping | undefined {
    const { response, plainBody } = this.#build();
    if (plainBody === undefined) return undefined;
    return {
      ...this.mapping,
      id: uuidOf(`${this.#plan.identity} plain`),
      priority: this.#plan.priority - 1,
      request: forIllegalUrls(this.#plan.request),
      response: { ...response, body: plainBody, transformers: undefined },
    };
  }

  /** Its path below `mappings/`. */
  get file(): string {
    return this.#plan.file();
  }

  source(): Location | undefined {
    return this.#plan.source();
  }

  /** What keeps it from answering as its source says. Builds all that is lazy. */
  findings(): Finding[] {
    void this.mapping.request.bodyPatterns;
    return this.#build().findings;
  }

  #build(): Built {
    if (this.#built) return this.#built;
    this.#built = buildResponse(this.#plan);
    for (const finding of this.#built.findings) this.onFinding?.(finding);
    return this.#built;
  }
}

/** A version 8 UUID, the kind that is kept for an application's own hashes. */
function uuidOf(identity: string): string {
  const hex = hash('sha256', identity);
  const middle = `${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}`;
  return `${hex.slice(0, 8)}-${middle}-${hex.slice(20, 32)}`;
}

function buildResponse(plan: StubPlan): Built {
  const { layer, operation, contract, consumer } = plan.labels;
  const findings: Finding[] = [];
  const report: FindingSink = (finding) => {
    const place = finding.file === undefined ? plan.source() : undefined;
    findings.push({ ...place, operation, contract, consumer, ...finding });
  };
  const { status, headers, body, template, additions } = respondOrExplain(plan, report);
  const name = headerText(plan.name.slice(0, MAX_NAME_IN_HEADER));
  const response: ResponseDefinition = {
    status,
    headers: {
      ...responseHeaders(headers, report),
      'Stubwright-Layer': layer,
      'Stubwright-Stub': additions?.transformers?.includes(TEMPLATING) ? literal(name) : name,
    },
  };
  // WireMock would take the headers for templates too.
  if (
    template !== undefined &&
    !Object.values(response.headers ?? {})
      .join()
      .includes('{{')
  ) {
    response.body = template;
    response.transformers = [TEMPLATING];
  } else if (body?.length && isUtf8(body)) response.body = body.toString();
  else if (body?.length) response.base64Body = body.toString('base64');
  const plainBody = response.transformers && body?.toString();
  return { response: Object.assign(response, additions), findings, plainBody };
}

function respondOrExplain(plan: StubPlan, report: FindingSink): StubAnswer {
  try {
    return plan.respond(report);
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    report({ ...error.finding, severity: 'warning' });
    // The cause may name a local path, which must stay out of the mapping.
    const title = 'The spec gives no usable response here. Run `stubwright check` for the cause.';
    const body = Buffer.from(JSON.stringify({ status: 501, title }));
    return { status: 501, headers: [['Content-Type', 'application/problem+json']], body };
  }
}

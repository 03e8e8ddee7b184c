import { locate } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import type { FindingSink } from '../../base/finding.ts';
import { forbidsBody, type HeaderList } from '../../base/http.ts';
import { mediaKind } from '../../base/media-type.ts';
import { reportedValue } from '../../check/reported-value.ts';
import { ANYTHING } from '../../schema/model.ts';
import { encodeBody } from '../../spec/body/encode.ts';
import { contentValue, parameterValue, validExamples } from '../../spec/examples.ts';
import type { Content, Operation, Parameter } from '../../spec/model.ts';
import { encodeParameter } from '../../spec/parameters/encode.ts';
import { echoTemplate } from '../echo/template.ts';
import type { StubAnswer } from '../stub.ts';
import type { Route } from './routes.ts';
import type { Variant } from './variants.ts';

/** They describe the body, which a made-up value would belie. */
const BODY_HEADERS = /^content-(?:type|encoding)$/i;

/** With `echoed`, a JSON body shows the values in that route's path. */
export function variantResponse(
  operation: Operation,
  { status, response, example }: Pick<Variant, 'status' | 'response' | 'example'>,
  content: Content | undefined,
  report: FindingSink,
  echoed?: Route,
): StubAnswer {
  if (operation.flaw) throw new StubwrightError(operation.flaw);
  if (status < 200) throw noFinalResponse(operation);
  const seed = `${operation.key} ${response?.status}`;
  const headers = (response?.headers ?? []).filter(isServed).flatMap((header): HeaderList => {
    const sampled = parameterValue(header, `${seed} ${header.name}`, 'response');
    return encodeParameter(header, reportedValue(sampled, header.origin, report));
  });
  // An answer to HEAD keeps the media type of the body that it leaves out.
  if (!content || forbidsBody('GET', status)) return { status, headers };

  const named = example === undefined ? [] : validExamples(content, 'response');
  const chosen = named.find(({ name }) => name === example);
  const value = chosen
    ? chosen.value
    : reportedValue(contentValue(content, 'response', seed, status), content.origin, report);
  const { contentType, bytes } = encodeBody(content, value);
  const body = forbidsBody(operation.method, status) ? undefined : bytes;
  const echoes = echoed && body && mediaKind(contentType) === 'json';
  const template = echoes ? echoTemplate(echoed, content.schema ?? ANYTHING, value) : undefined;
  return { status, headers: [['Content-Type', contentType], ...headers], body, template };
}

function isServed({ name, required, examples }: Parameter): boolean {
  // A made-up CORS header would lock browsers out of the mock.
  if (/^access-control-/i.test(name)) return required || examples.length > 0;
  return !BODY_HEADERS.test(name);
}

function noFinalResponse(operation: Operation): StubwrightError {
  return new StubwrightError({
    code: 'stub-no-response',
    message: `${operation.key} declares only 1xx responses, which a stub cannot send. It answers 501.`,
    hint: 'Declare a final response, or write a contract.',
    ...locate(operation.origin),
  });
}

import { member } from '../../../base/json.ts';
import type { PredefinedName } from '../../definition/predefined.ts';
import type { RequestReference } from '../../model.ts';
import { HostObject, type Members, Pattern, type Value } from '../runtime/values.ts';

export type Comparison =
  'equalTo' | 'containing' | 'matching' | 'notMatching' | 'equalToJson' | 'equalToXml';

export type HelperForm =
  | { kind: 'sides'; consumer?: Value; producer?: Value }
  | { kind: 'optional' | 'prefix' | Comparison; value: Value }
  | { kind: 'absent' }
  | { kind: 'execute'; code: string }
  | { kind: 'file'; path: string; asBytes: boolean }
  | { kind: 'fromRequest'; reference: RequestReference }
  | { kind: 'named'; fileName: Value; content: Value; contentType?: Value }
  | { kind: 'jsonPath' | 'xPath'; path: string; value: Value };

/** What a DSL method such as `value()` gives. Its meaning depends on where it ends up. */
export class Helper extends HostObject {
  readonly form: HelperForm;

  constructor(form: HelperForm, members?: Members) {
    super(`the result of ${form.kind === 'sides' ? 'value' : form.kind}()`, members);
    this.form = form;
  }
}

export type ExampleType = 'string' | 'integer' | 'decimal' | 'boolean';

const EXAMPLE_TYPES: Record<string, ExampleType> = {
  asString: 'string',
  asInteger: 'integer',
  asLong: 'integer',
  asShort: 'integer',
  asDouble: 'decimal',
  asFloat: 'decimal',
  asBooleanType: 'boolean',
};

export interface RegexDetails {
  predefined?: PredefinedName;
  /** The JSON type of a generated example. */
  type?: ExampleType;
  example?: string;
}

/** A pattern of the DSL, which knows what example to send. */
export class Regex extends Pattern {
  readonly details: RegexDetails;

  constructor(source: string, details: RegexDetails = {}) {
    super(source, ({ name }) => {
      const type = member(EXAMPLE_TYPES, name);
      return type && new Regex(source, { ...details, type });
    });
    this.details = details;
  }
}

export function formOf(value: Value | undefined): HelperForm | undefined {
  return value instanceof Helper ? value.form : undefined;
}

import type { ExactNumber } from '../../base/json.ts';
import type { Dynamic } from '../definition/dynamic.ts';
import type { BODY_MATCHER_TYPES, QUERY_MATCHER_TYPES, REGEX_TYPES } from '../definition/keys.ts';
import type { PredefinedName } from '../definition/predefined.ts';

export type Scalar = string | number | bigint | boolean | ExactNumber;

/** Data with no matchers in it. */
export type Data =
  Scalar | Date | null | readonly Data[] | { readonly [key: string]: Data | undefined };

/** What helpers such as `regex` return: a value to send, and a rule for accepting one. */
export type ValueMatcher = Dynamic<
  'matcher' | 'like' | 'equalJson' | 'optional' | 'sides' | 'text' | 'fromRequest' | 'execute'
>;

/** JSON data with matchers at any depth. */
export type BodyValue =
  | Scalar
  | Date
  | null
  | ValueMatcher
  | readonly BodyValue[]
  | { readonly [key: string]: BodyValue | undefined };

export type TextValue = Scalar | ValueMatcher;

/** A list repeats the name. */
type NamedValues = Readonly<Record<string, TextValue | readonly TextValue[] | undefined>>;

type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS' | 'TRACE' | 'QUERY';

interface RegexMatcher {
  regex?: string;
  predefined?: PredefinedName;
  regexType?: (typeof REGEX_TYPES)[number];
}

interface BodyMatcher extends Omit<RegexMatcher, 'regex'> {
  path?: string;
  type: (typeof BODY_MATCHER_TYPES)[number];
  value?: string;
  minOccurrence?: number;
  maxOccurrence?: number;
}

interface Matchers {
  headers?: readonly (RegexMatcher & { key: string; command?: string })[];
  cookies?: readonly (RegexMatcher & { key: string; command?: string })[];
  body?: readonly (BodyMatcher | Dynamic<'jsonPath' | 'xPath'>)[];
}

interface Message {
  headers?: NamedValues;
  cookies?: NamedValues;
  /** JSON data, text, bytes or a file. */
  body?: BodyValue | Uint8Array | Dynamic<'file'>;
  bodyFromFile?: string;
  bodyFromFileAsBytes?: string;
}

export type PartContent = TextValue | Uint8Array | Dynamic<'file'>;

type Param = PartContent | Dynamic<'named'>;

interface MultipartDefinition {
  /** A list repeats the name. */
  params?: Readonly<Record<string, Param | readonly Param[] | undefined>>;
  named?: readonly {
    paramName: string;
    fileName?: TextValue;
    fileContent?: PartContent;
    contentType?: TextValue;
  }[];
}

type Target =
  { url: string | ValueMatcher; urlPath?: never } | { urlPath: string | ValueMatcher; url?: never };

interface RequestDefinition extends Message {
  method: Method | Lowercase<Method>;
  queryParameters?: NamedValues;
  multipart?: MultipartDefinition;
  matchers?: Matchers & {
    url?: RegexMatcher;
    queryParameters?: readonly {
      key: string;
      type: (typeof QUERY_MATCHER_TYPES)[number];
      value?: Data;
    }[];
  };
}

interface ResponseDefinition extends Message {
  status: number;
  matchers?: Matchers;
  /** The stub's body gets the fields that the contract leaves out from the spec's schema. */
  fillFromSchema?: boolean;
  fixedDelayMilliseconds?: number;
  async?: boolean;
}

interface InfoDefinition {
  /** Defaults to the file's name. */
  name?: string;
  description?: string;
  label?: string;
  /** Who relies on this contract. */
  consumer?: string;
  /** Producer states that the setup module prepares, in order. */
  given?: string | readonly string[];
  /** Lower wins where several contracts match. Unset counts as 5. */
  priority?: number;
  /** No stub, and the test is skipped. */
  ignored?: boolean;
  /** A stub, but the test is skipped. */
  inProgress?: boolean;
  metadata?: Readonly<Record<string, Data>>;
}

/** One agreed exchange, with the keys of the YAML format. */
export interface ContractDefinition extends InfoDefinition {
  request: RequestDefinition & Target;
  response: ResponseDefinition;
}

/** A message that a call or another message causes, with the keys of the YAML format. */
export interface MessageDefinition extends InfoDefinition {
  input?: {
    /** A call of a function of the setup module, such as `publishBook()`. */
    triggeredBy?: string;
    messageFrom?: string | ValueMatcher;
    messageHeaders?: NamedValues;
    messageBody?: Message['body'];
    matchers?: Omit<Matchers, 'cookies'>;
    assertThat?: string;
  };
  outputMessage?: Omit<Message, 'cookies'> & {
    sentTo: string | ValueMatcher;
    matchers?: Omit<Matchers, 'cookies'>;
    assertThat?: string;
  };
}

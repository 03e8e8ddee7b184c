import { FORMATS } from '../report/model.ts';

export interface Flag {
  /** A `path` in a config file starts at that file's folder. A `list` or `map` flag may be repeated. */
  type: 'boolean' | 'string' | 'path' | 'integer' | 'list' | 'map';
  /** Its name on the command line, where that is not its name in a config file. */
  spelling?: string;
  /** What the help calls the value. */
  value?: string;
  help: string;
  choices?: readonly string[];
  range?: readonly [min: number, max: number];
  /** A switch that is on unless turned off. The help shows its `--no-` form. */
  onByDefault?: boolean;
}

/** Every flag of every command, by its name in a config file. */
export const FLAGS = {
  config: { type: 'path', value: 'FILE', help: 'Config file (default: stubwright.config.*)' },
  format: { type: 'string', choices: FORMATS, help: 'Report format (default: text)' },
  output: { type: 'path', value: 'FILE', help: 'Write the report here; the terminal gets text' },
  failOn: {
    type: 'string',
    choices: ['error', 'warning'],
    help: 'The least severity that fails the run (default: error)',
  },
  verbose: { type: 'boolean', help: 'Show every warning, and log requests off a terminal too' },

  contracts: { type: 'path', value: 'DIR', help: 'Contracts folder (default: contracts)' },
  graphqlSchema: { type: 'path', value: 'FILE', help: 'Check GraphQL contracts against this SDL' },
  asyncapi: {
    type: 'string',
    value: 'FILE',
    help: 'Check message contracts against this AsyncAPI',
  },
  basePath: { type: 'string', value: 'PATH', help: "Use this in place of the spec's base path" },
  allowRemoteRefs: { type: 'boolean', help: 'Follow $refs to other hosts' },

  out: { type: 'path', value: 'DIR', help: 'Output folder' },
  check: { type: 'boolean', help: 'Write nothing, and fail where the output is stale' },
  catchAll: {
    type: 'boolean',
    onByDefault: true,
    help: 'Leave out catch-alls and Prefer variants: only contracts answer',
  },
  strict: {
    type: 'boolean',
    help: 'Answer 400 to requests that break the spec, and 401 without credentials',
  },

  port: { type: 'integer', value: 'N', range: [0, 65535], help: 'Port; 0 takes a free one' },
  host: { type: 'string', value: 'HOST', help: 'Address to listen on (default: 127.0.0.1)' },
  watch: { type: 'boolean', help: 'Reload when the spec or a contract changes' },
  journalLimit: {
    type: 'integer',
    value: 'N',
    range: [0, 10_000_000],
    help: 'How many requests the journal keeps',
  },

  ids: { type: 'list', value: 'ID', help: 'What to run where the command line names nothing' },
  offline: { type: 'boolean', help: 'Use only what is on this machine' },
  engine: {
    type: 'string',
    choices: ['builtin', 'wiremock'],
    help: 'What serves the stubs (default: builtin)',
  },
  minPort: { type: 'integer', value: 'N', range: [1, 65535], help: 'Lowest port for stubs' },
  maxPort: { type: 'integer', value: 'N', range: [1, 65535], help: 'Highest port for stubs' },

  broker: {
    type: 'string',
    value: 'URL',
    help: "The message broker, or an adapter's module (default: in memory)",
  },
  destinations: {
    type: 'map',
    spelling: 'destination',
    value: 'NAME=REAL',
    help: "The broker's name for a destination of the contracts",
  },

  url: { type: 'string', value: 'URL', help: 'The running mock or runner that is to send' },
  all: { type: 'boolean', help: 'Send every output message' },

  target: { type: 'string', value: 'URL', help: 'The service to forward to' },
  record: { type: 'path', value: 'DIR', help: 'Write the traffic as contracts into this folder' },
  testHeader: {
    type: 'string',
    value: 'NAME',
    help: 'Request header that names a recorded contract (default: Stubwright-Test)',
  },
  accept: {
    type: 'path',
    value: 'FILE',
    help: 'Intended breaks (default: stubwright.accept.yaml)',
  },
  printAccept: { type: 'boolean', help: 'Print accept entries for what fails, and no report' },

  to: {
    type: 'string',
    value: 'TARGET',
    help: "For push, the server's URL; for convert, yaml or ts",
  },
  owner: {
    type: 'string',
    value: 'NAME',
    help: "Whose earlier stubs to replace (default: the spec's title)",
  },

  id: { type: 'string', value: 'G:A:V', help: 'The group, artifact and version of the stubs' },
  npm: { type: 'boolean', help: 'Write an npm package in place of the jar' },
  npmName: { type: 'string', value: 'NAME', help: "That package's name (default: ARTIFACT-stubs)" },
  force: { type: 'boolean', help: 'Replace a released version that has other content' },
  repository: {
    type: 'list',
    value: 'FOLDER|URL',
    help: 'Where the stubs are kept (default: the local Maven repository)',
  },

  baseUrl: {
    type: 'string',
    value: 'URL',
    help: "The producer's address (default: STUBWRIGHT_BASE_URL)",
  },
  setup: { type: 'path', value: 'FILE', help: "The producer's setup module" },
  timeout: {
    type: 'integer',
    value: 'MS',
    range: [1, 3_600_000],
    help: 'How long to wait for each answer',
  },
  exactArrays: { type: 'boolean', help: 'Arrays must also have the listed order and length' },
  derived: {
    type: 'boolean',
    onByDefault: true,
    help: 'Derive no cases from the spec: only contracts run',
  },
  negative: { type: 'boolean', help: 'Also derive boundary and invalid requests' },
  allowWrites: { type: 'boolean', help: 'Derive cases for methods other than GET and HEAD too' },
  header: { type: 'list', value: "'NAME: VALUE'", help: 'Add a header to every request' },
  operation: { type: 'list', value: 'ID', help: "Only this operationId, 'GET /path' or path" },
  tag: { type: 'list', value: 'TAG', help: 'Only the operations with this tag' },
  consumer: { type: 'list', value: 'NAME', help: "Only this consumer's contracts" },
  name: { type: 'list', value: 'TEXT', help: 'Only the cases whose name holds this text' },
  concurrency: {
    type: 'integer',
    value: 'N',
    range: [1, 64],
    help: 'How many cases run at once (default: 1)',
  },
  minCoverage: {
    type: 'integer',
    value: 'PERCENT',
    range: [0, 100],
    help: 'Fail where fewer of the declared statuses are covered',
  },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

interface ValueByType {
  boolean: boolean;
  string: string;
  path: string;
  integer: number;
  list: string[];
  map: Record<string, string>;
}

type ValueOf<Entry extends Flag> = Entry extends { choices: readonly (infer Choice)[] }
  ? Choice
  : ValueByType[Entry['type']];

/** The flags in force, from the command line and the config file. */
export type Settings = { -readonly [Name in FlagName]?: ValueOf<(typeof FLAGS)[Name]> };

export const REPORT_FLAGS: FlagName[] = ['format', 'output', 'failOn', 'verbose', 'config'];
export const PROJECT_FLAGS: FlagName[] = ['contracts', 'basePath', 'allowRemoteRefs'];
export const DERIVE_FLAGS: FlagName[] = ['derived', 'negative', 'allowWrites'];
export const BROKER_FLAGS: FlagName[] = ['broker', 'destinations'];
export const STUB_FLAGS: FlagName[] = ['catchAll', 'strict'];

export function isFlagName(name: string): name is FlagName {
  return Object.hasOwn(FLAGS, name);
}

/** A flag's name on the command line, without the dashes. */
export function spellingOf(name: FlagName): string {
  const flag: Flag = FLAGS[name];
  return flag.spelling ?? kebabCase(name);
}

function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function camelCase(name: string): string {
  return name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

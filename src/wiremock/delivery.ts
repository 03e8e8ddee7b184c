import { isNumber, isObject, type Json } from '../base/json.ts';
import { FAULTS, type Fault, type ResponseDefinition } from './model.ts';

/** When and how a response goes out. */
export interface Delivery {
  /** Draws the milliseconds to wait before the first byte. */
  delay(): number;
  fault?: Fault;
  dribble?: { chunks: number; milliseconds: number };
}

export const DELIVERY_FIELDS = [
  'fixedDelayMilliseconds',
  'delayDistribution',
  'chunkedDribbleDelay',
  'fault',
] as const;

/** As in WireMock, a draw above `maxValue` is repeated this often, and then cut. */
const REDRAWS = 10;

/** Undefined for a response that goes out at once. Throws for an unusable setting. */
export function compileDelivery(definition: ResponseDefinition): Delivery | undefined {
  if (DELIVERY_FIELDS.every((field) => definition[field] == null)) return undefined;
  const { fixedDelayMilliseconds, delayDistribution, chunkedDribbleDelay, fault } = definition;
  const fixed = fixedDelayMilliseconds ?? 0;
  if (!Number.isInteger(fixed)) throw new Error('"fixedDelayMilliseconds" must be an integer');
  if (fault != null && !FAULTS.includes(fault)) {
    throw new Error(`"fault" must be one of ${FAULTS.join(', ')}`);
  }
  const draw = delayDistribution == null ? () => 0 : distribution(delayDistribution);
  const dribble = chunkedDribbleDelay == null ? undefined : dribbling(chunkedDribbleDelay);
  return { delay: () => fixed + draw(), fault: fault ?? undefined, dribble };
}

function dribbling(settings: Json): Delivery['dribble'] {
  const read = numbersOf(settings, 'chunkedDribbleDelay', ['numberOfChunks', 'totalDuration']);
  return { chunks: Math.trunc(read('numberOfChunks')), milliseconds: read('totalDuration') };
}

function distribution(settings: Json): () => number {
  const { type, ...parameters } = isObject(settings) ? settings : { type: undefined };
  const numbers = (...names: string[]): ReturnType<typeof numbersOf> =>
    numbersOf(parameters, 'delayDistribution', names);
  if (type === 'fixed') {
    const milliseconds = numbers('milliseconds')('milliseconds');
    return () => milliseconds;
  }
  if (type === 'uniform') {
    const read = numbers('lower', 'upper');
    const [lower, upper] = [read('lower'), read('upper')];
    if (upper < lower) throw new Error('"upper" must not be below "lower"');
    return () => lower + Math.floor(Math.random() * (upper - lower + 1));
  }
  if (type === 'lognormal') {
    const read = numbers('median', 'sigma', 'maxValue');
    return logNormal(read('median'), read('sigma'), read('maxValue', Infinity));
  }
  throw new Error('"delayDistribution" needs the type fixed, uniform or lognormal');
}

function logNormal(median: number, sigma: number, max: number): () => number {
  if (max < median) throw new Error('"maxValue" must not be below "median"');
  const draw = (): number => Math.round(Math.exp(gaussian() * sigma) * median);
  return () => {
    let delay = draw();
    for (let round = 0; delay > max && round < REDRAWS; round++) delay = draw();
    return Math.min(delay, max);
  };
}

/** The Box-Muller transform. */
function gaussian(): number {
  return Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
}

function numbersOf(
  settings: Json,
  field: string,
  known: string[],
): (name: string, fallback?: number) => number {
  if (!isObject(settings)) throw new Error(`"${field}" must be an object`);
  const unknown = Object.keys(settings).find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${field}" has no setting "${unknown}"`);
  return (name, fallback) => {
    const value = settings[name] ?? fallback;
    if (!isNumber(value)) throw new Error(`"${field}" needs a number for "${name}"`);
    return Number(value);
  };
}

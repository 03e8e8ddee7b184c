export { useMock, useStubs } from './library/vitest-hooks.ts';
export { useProducer } from './verify/runtime/producer.ts';

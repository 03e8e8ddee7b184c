export { StubwrightError } from './base/error.ts';
export type { Finding } from './base/finding.ts';
export * from './contract/dsl/index.ts';
export { startMock } from './library/mock.ts';
export { runStubs } from './library/run-stubs.ts';
export type { StubContract, StubRunner, StubRunnerOptions } from './library/runner-types.ts';
export type { Mock, MockOptions, MockRequest, MockStub } from './library/types.ts';
export type {
  Broker,
  BrokerListener,
  BrokerMessage,
  BrokerSubscription,
} from './messaging/broker.ts';
export { defineSetup, type ProducerSetup } from './verify/setup.ts';
export type { RequestPattern } from './wiremock/model.ts';

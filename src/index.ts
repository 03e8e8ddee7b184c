export { StubwrightError } from './base/error.ts';
export type { Finding } from './base/finding.ts';
export * from './contract/dsl/index.ts';

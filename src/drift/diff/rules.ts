import type { Severity } from '../../base/finding.ts';

export interface Rule {
  severity: Severity;
  remedy?: string;
}

/** Every verdict of `diff`. Narrower requests and wider responses break. */
export const RULES = {
  'operation-removed': {
    severity: 'error',
    remedy: 'Keep the operation until its clients have moved on.',
  },
  'operation-added': { severity: 'info' },
  'base-path-removed': { severity: 'error', remedy: 'Keep the old base path among the servers.' },
  'base-path-added': { severity: 'info' },
  'operation-id-changed': { severity: 'info' },
  'deprecation-changed': { severity: 'info' },
  'security-narrowed': { severity: 'error', remedy: 'Keep the old credentials as an alternative.' },
  'security-widened': { severity: 'info' },
  'request-parameter-required': { severity: 'error', remedy: 'Make it optional, with a default.' },
  'request-parameter-optional': { severity: 'info' },
  'request-parameter-added': { severity: 'info' },
  'request-parameter-removed': { severity: 'warning', remedy: 'Deprecate it first.' },
  'request-encoding-changed': {
    severity: 'error',
    remedy: 'Keep its style, explode, media type and xml hints.',
  },
  'request-body-required': { severity: 'error', remedy: 'Make the body optional.' },
  'request-body-optional': { severity: 'info' },
  'request-body-added': { severity: 'info' },
  'request-body-removed': { severity: 'error', remedy: 'Keep taking the body.' },
  'request-media-type-removed': { severity: 'error', remedy: 'Accept it beside the new one.' },
  'request-media-type-added': { severity: 'info' },
  'request-narrowed': { severity: 'error', remedy: 'Keep accepting the old values.' },
  'request-widened': { severity: 'info' },
  'request-field-required': { severity: 'error', remedy: 'Make it optional, with a default.' },
  'request-field-added': { severity: 'info' },
  'request-field-removed': { severity: 'warning', remedy: 'Deprecate it first.' },
  'request-default-changed': { severity: 'warning', remedy: 'Keep the old default.' },
  'response-success-removed': { severity: 'error', remedy: 'Keep answering with the old status.' },
  'response-success-added': {
    severity: 'warning',
    remedy: 'Send it only to clients that ask for the new behaviour.',
  },
  'response-error-removed': { severity: 'info' },
  'response-error-added': { severity: 'info' },
  'response-header-optional': { severity: 'error', remedy: 'Keep sending it.' },
  'response-header-required': { severity: 'info' },
  'response-header-added': { severity: 'info' },
  'response-header-removed': { severity: 'warning', remedy: 'Check that no client reads it.' },
  'response-encoding-changed': {
    severity: 'error',
    remedy: 'Keep its explode, media type and xml hints.',
  },
  'response-media-type-removed': { severity: 'error', remedy: 'Offer it beside the new one.' },
  'response-media-type-added': { severity: 'info' },
  'response-widened': {
    severity: 'error',
    remedy: 'Keep to the old values, or put the new ones in a new field.',
  },
  'response-narrowed': { severity: 'info' },
  'response-enum-widened': {
    severity: 'warning',
    remedy: 'Check that clients tolerate unknown values.',
  },
  'response-field-optional': { severity: 'error', remedy: 'Keep sending it.' },
  'response-field-added': { severity: 'info' },
  'response-field-removed': { severity: 'warning', remedy: 'Check that no client reads it.' },
  'response-default-changed': { severity: 'info' },
  'webhook-removed': {
    severity: 'error',
    remedy: 'Keep sending it until its receivers have moved on.',
  },
  'webhook-added': { severity: 'info' },
  'change-undecided': { severity: 'warning', remedy: 'Review the change.' },
  'operation-unreadable': { severity: 'error', remedy: 'Mend the new spec.' },
  'operation-not-compared': {
    severity: 'warning',
    remedy: 'Mend the spec, and review the operation.',
  },
  'contract-broken': {
    severity: 'error',
    remedy: 'Undo the change, or agree on a new contract with the consumer.',
  },
  'contract-not-compared': { severity: 'warning', remedy: 'Run check, and mend the contract.' },
} as const satisfies Record<string, Rule>;

export type RuleCode = keyof typeof RULES;

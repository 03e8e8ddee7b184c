const DATE = '[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])';

/** Java regexes that every value of a format matches, and few other texts do. */
export const FORMAT_OUTLINES = new Map([
  ['date', DATE],
  ['date-time', `${DATE}[Tt\\s][0-9]{2}:[0-9]{2}:[0-9]{2}.+`],
  ['email', '[^@]+@.+'],
  ['uuid', '(?i:(?:urn:uuid:)?[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})'],
]);

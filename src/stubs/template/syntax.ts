/** Text as a helper's argument. Java's Handlebars and JavaScript's differ on every escape. */
export function argument(text: string): string {
  const isPlain = /^[\x20-\x7e]*$/.test(text) && !/['\\{}]/.test(text);
  return isPlain ? `'${text}'` : `(${decoding(text)})`;
}

/** Text that a template sends as it is, also where it stands next to a tag. */
export function literal(text: string): string {
  return text.replace(/^\}+|[\\{]+/g, (run, at: number) => {
    const isSyntax = run.startsWith('}') || run.includes('{{') || at + run.length === text.length;
    return isSyntax ? `{{${decoding(run)}}}` : run;
  });
}

export function ifElse(condition: string, then: string, otherwise: string): string {
  return then === otherwise ? then : `{{#if ${condition}}}${then}{{else}}${otherwise}{{/if}}`;
}

function decoding(text: string): string {
  const encoded = text.replace(/[^\x20-\x7e]+|['\\{}%+]/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  return `urlEncode '${encoded}' decode=true`;
}

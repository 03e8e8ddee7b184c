const STRING_OR_COMMENT =
  /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|\/\/.*|\/\*[\s\S]*?\*\//g;

/** WireMock's JSON may have comments and single quotes. Lines keep their numbers. */
export function toStandardJson(text: string): string {
  return text.replace(STRING_OR_COMMENT, standardToken);
}

function standardToken(token: string): string {
  if (token.startsWith('"')) return token;
  if (token.startsWith('/')) return token.replace(/[^\n]/g, ' ');
  const requoted = token.slice(1, -1).replace(/\\.|"/g, (found) => {
    if (found === '"') return '\\"';
    return found === "\\'" ? "'" : found;
  });
  return `"${requoted}"`;
}

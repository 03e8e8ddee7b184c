export function escapeXml(text: string): string {
  const allowed = text.replace(
    /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu,
    '\uFFFD',
  );
  return allowed.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function escapeXmlAttribute(text: string): string {
  return escapeXml(text).replace(/["\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

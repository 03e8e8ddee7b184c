import { escapeRegex } from '../../base/regex/dialect.ts';
import { acceptsText } from '../../contract/match/value.ts';
import type { ContractPart, Matcher } from '../../contract/model.ts';
import type { MultipartPattern, ValuePattern } from '../../wiremock/model.ts';
import { asMediaType } from './media-type.ts';
import { embeddedRegex, type ReportGap, textPattern } from './value-pattern.ts';

/** Each listed part must be among those of the request. */
export function multipartPatterns(parts: ContractPart[], reportGap: ReportGap): MultipartPattern[] {
  return parts.flatMap((part) => {
    const { name, content } = part;
    if (Buffer.isBuffer(content) || !acceptsText(content.accepts, undefined)) {
      return [partPattern(part)];
    }
    const message = `The stub does not check the part "${name}": WireMock can only require a part.`;
    reportGap(['request', 'multipart'], message, 'Write one contract with the part, one without.');
    return [];
  });
}

/** WireMock ignores a pattern's `name`, and takes no regex for its `fileName`. */
function partPattern({ name, content, fileName, contentType }: ContractPart): MultipartPattern {
  const demands = [hasParameter('name', spellings(name))];
  if (fileName) demands.push(fileNameDemand(fileName.accepts));
  const headers: Record<string, ValuePattern> = {
    'Content-Disposition': { matches: `${demands.join('')}.*` },
  };
  if (contentType) headers['Content-Type'] = textPattern(asMediaType(contentType.accepts));
  const body = Buffer.isBuffer(content)
    ? { binaryEqualTo: content.toString('base64') }
    : textPattern(content.accepts);
  return { name, matchingType: 'ANY', headers, bodyPatterns: [body] };
}

function fileNameDemand(matcher: Matcher): string {
  const isText = matcher.type === 'equal' && typeof matcher.value === 'string';
  const regex = isText ? spellings(String(matcher.value)) : embeddedRegex(matcher);
  const demand = hasParameter('filename', regex);
  return matcher.optional ? `(?:${demand}|(?!.*; *(?i:filename)=))` : demand;
}

/** The value may be quoted, and the quotes are no part of it. */
function hasParameter(name: string, regex: string): string {
  return `(?=.*; *(?i:${name})=(?:"(?:${regex})"|(?!")(?:${regex})) *(?:;|$))`;
}

/** Clients escape quotes and backslashes in a name in different ways. */
function spellings(name: string): string {
  return escapeRegex(name).replace(/\\\\|"/g, (mark) =>
    mark === '"' ? '(?:%22|\\\\")' : '\\\\{1,2}',
  );
}

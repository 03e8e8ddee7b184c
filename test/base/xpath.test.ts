import { describe, expect, it } from 'vitest';
import { checkXPath, selectXPath } from '../../src/base/xpath.ts';

const XML = `<order xmlns="urn:shop" id="7"><item>a</item><item><![CDATA[b]]></item>
  <p:price xmlns:p="urn:price">3</p:price></order>`;
const texts = (path, xml = XML, namespaces = {}) =>
  selectXPath(path, xml, namespaces)?.map((hit) => hit.text);

describe('selectXPath', () => {
  it.each([
    ['/order/item/text()', ['a', 'b']],
    ['/order/@id', ['7']],
    ['/order/p:price', ['3']],
    ['/order/other:price', []],
    ["/*[local-name()='order' and namespace-uri()='urn:shop']/@id", ['7']],
  ])('%s', (path, expected) => expect(texts(path)).toEqual(expected));

  it('gives computed values', () => {
    expect(selectXPath('count(//item)', XML)).toEqual([{ text: '2', value: 2 }]);
    expect(selectXPath('/order/@id = 8', XML)).toEqual([{ text: 'false', value: false }]);
  });

  it('prefers the given namespaces', () => {
    expect(texts('//q:price', XML, { q: 'urn:price' })).toEqual(['3']);
    expect(texts('//p:price', XML, { p: 'urn:other' })).toEqual([]);
  });

  it('refuses malformed XML, entities and deep nesting', () => {
    expect(texts('/a', '<a><b></a>')).toBeUndefined();
    expect(texts('/a', '<!DOCTYPE a [<!ENTITY e SYSTEM "own.txt">]><a>&e;</a>')).toBeUndefined();
    expect(texts('/a', `${'<a>'.repeat(300)}${'</a>'.repeat(300)}`)).toBeUndefined();
  });
});

it('checkXPath says what is wrong', () => {
  expect(checkXPath('/p:a/b[1]/text()')).toBeUndefined();
  expect(checkXPath('/a[')).toBe('its syntax is wrong');
  expect(checkXPath('nope(/a)')).toContain('nope');
});
